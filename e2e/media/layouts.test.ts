import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import {
  accessibilityFaults,
  enter,
  addMembersWithoutMedia,
  newMeeting,
  visitor,
} from '../support/web-app.ts';

// One meeting grows through these tests, in order.
describe('the layout', () => {
  let fleet: SharedFleet;
  let browser: Browser;
  let meeting: Awaited<ReturnType<typeof newMeeting>>;
  let ada: Participant, ben: Participant, cy: Participant;

  /** The tiles' names, in groups of equal size from the largest down. */
  async function bySize() {
    const tiles = await ada.page
      .getByRole('figure')
      .evaluateAll((all) =>
        all.map((tile) => ({ name: tile.ariaLabel!, area: tile.clientWidth * tile.clientHeight })),
      );
    const groups = [...Map.groupBy(tiles, ({ area }) => area)].sort(([a], [b]) => b - a);
    return groups.map(([, group]) =>
      group
        .map(({ name }) => name)
        .sort()
        .join(', '),
    );
  }

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
    meeting = await newMeeting(fleet);
    [ada, ben, cy] = await Promise.all([
      visitor(browser, { tone: 400 }, { width: 1440, height: 860 }),
      visitor(browser, { tone: 700 }),
      visitor(browser, { tone: 1100 }),
    ]);
    await enter(ada, meeting.link, 'Ada');
    await enter(ben, meeting.link, 'Ben');
    await ada.speak(0);
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('for two goes from an even split to a picture in a picture, swaps, and returns', async () => {
    await expect.poll(bySize).toEqual(['Ada (you), Ben']);
    for (const [tap, sizes] of [
      ['Enlarge Ben', ['Ben', 'Ada (you)']],
      ['Enlarge Ada (you)', ['Ada (you)', 'Ben']],
      ['Show both the same size', ['Ada (you), Ben']],
    ] as const) {
      await ada.click(tap);
      await expect.poll(bySize).toEqual(sizes);
      await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Ben']);
      const fits = await ada.page
        .locator('video')
        .evaluateAll((videos) => videos.map((video) => getComputedStyle(video).objectFit));
      expect(fits.join()).toMatch(/^(cover|contain),(cover|contain)$/);
    }
    expect(await accessibilityFaults(ada)).toEqual([]);
  });

  test('becomes a grid with a third member', async () => {
    await ada.click('Enlarge Ben');
    await enter(cy, meeting.link, 'Cy');
    await cy.speak(0);
    await expect.poll(bySize).toEqual(['Ada (you), Ben, Cy']);
    await expect
      .poll(() =>
        ada.page.locator('[data-speaking=true]').evaluateAll((tiles) => tiles.map((tile) => tile.ariaLabel)),
      )
      .toEqual(['Ben']);
  });

  test('follows the speaker, gives way to a screen, and to a pin before both', async () => {
    await ada.choose('More', 'Speaker layout');
    await expect.poll(bySize).toEqual(['Ben', 'Ada (you), Cy']);
    await Promise.all([ben.speak(0), cy.speak(0.2)]);
    await expect.poll(bySize).toEqual(['Cy', 'Ada (you), Ben']);
    await ben.click('Share screen');
    await expect.poll(bySize).toEqual(['Ben (screen)', 'Ada (you), Ben, Cy']);
    await ada.click('Pin Cy');
    await expect.poll(bySize).toEqual(['Cy', 'Ada (you), Ben, Ben (screen)']);
    await ada.click('Unpin Cy');
    await ben.click('Stop sharing screen');
    await ada.page.keyboard.press('Alt+l');
    await expect.poll(bySize).toEqual(['Ada (you), Ben, Cy']);
  });

  test('pages through 100 members, and brings a speaker from the last page to the first', async () => {
    await cy.click('Leave');
    await cy.speak(0);
    await addMembersWithoutMedia(
      fleet,
      meeting.channelId,
      Array.from({ length: 97 }, (_, index) => `Member ${index}`),
    );
    await cy.click('Back to the meeting');
    await cy.click('Join');
    await ada.click('People');
    await ada.shows('In the call (100)');
    await ada.click('Close');

    const seen = new Set<string>();
    for (let page = 1; page <= 7; page++) {
      await ada.shows(`${page} of 7`);
      const names = (await bySize()).flatMap((group) => group.split(', '));
      expect(names.length).toBeLessThanOrEqual(16);
      for (const name of names) seen.add(name);
      if (page === 7) await expect.poll(() => ada.sees()).toEqual(['Cy']);
      await ada.click('Next page');
    }
    expect(seen.size).toBe(100);
    await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Ben']);
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ben.speak(0.2);
    await expect.poll(() => ada.page.locator('[data-speaking=true]').count()).toBe(1);
    await Promise.all([ben.speak(0), cy.speak(0.4)]);
    await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Ben', 'Cy']);
    expect([ada, ben, cy].flatMap(({ faults }) => faults)).toEqual([]);
  });
});
