import { globSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readCredentials } from '@carillon/infra';
import { connect } from '@nats-io/transport-node';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { Site } from '../support/command.ts';
import { storedEvents } from '../support/stream.ts';

// One meeting runs through these tests, in order, on a deployment that `carillon start` made.
describe('a meeting of three guests', () => {
  let site: Site;
  let browser: Browser;
  let ada: Participant, ben: Participant, cy: Participant;
  let link: string;
  const markup = '<b>Cy</b> & 李';

  async function sfu() {
    const listing = site.run(['nodes', '--json']);
    await listing.done;
    return JSON.parse(listing.stdout).find(({ role }: { role: string }) => role === 'sfu');
  }

  async function join({ page }: Participant, name: string) {
    await page.goto(link);
    await page.getByLabel('Your name').fill(name);
    await page.getByRole('button', { name: 'Join' }).click();
  }

  beforeAll(async () => {
    site = await Site.create();
    [browser] = await Promise.all([
      launchChromium(),
      site.withDatabase().start({ CARILLON_SFU_WORKERS: '2' }),
    ]);
    const arrive = async (tone: number) => new Participant(await Participant.newPage(browser, { tone }));
    [ada, ben, cy] = await Promise.all([arrive(400), arrive(700), arrive(1100)]);
  });
  afterAll(() => Promise.all([browser?.close(), site.close()]));

  test('starts from the home page, and shows a preview at its own address', async () => {
    await ada.page.goto(`http://localhost:${site.port}/`);
    await ada.page.getByLabel('Your name').fill('Ada');
    await ada.click('Start a meeting');
    await ada.page.waitForURL(/\/m\/[0-9a-f]{32}$/);
    await expect.poll(() => ada.sees()).toEqual(['Your camera']);
    expect(await ada.page.getByLabel('Your name').inputValue()).toBe('Ada');

    await ada.click('Join');
    await ada.page.getByRole('button', { name: 'Leave' }).waitFor();
    await ada.click('Copy link');
    link = await ada.page.evaluate(() => navigator.clipboard.readText());
    expect(link).toBe(ada.page.url());
  });

  test('lets each of three see and hear the other two', async () => {
    await Promise.all([join(ben, 'Ben'), join(cy, markup)]);
    await expect.poll(() => ada.sees()).toEqual([markup, 'Ada (you)', 'Ben']);
    await expect.poll(() => ben.sees()).toEqual([markup, 'Ada', 'Ben (you)']);
    await expect.poll(() => cy.sees()).toEqual([`${markup} (you)`, 'Ada', 'Ben']);
    await expect.poll(() => ada.hears()).toEqual([700, 1100]);
    await expect.poll(() => ben.hears()).toEqual([400, 1100]);
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
    expect(await ada.page.getByText(markup, { exact: true }).count()).toBe(1);
    // They share one of the two workers.
    await expect
      .poll(sfu)
      .toMatchObject({ legs: 3, routers: 1, transports: 6, producers: 6, consumers: 12, pipes: 0 });
  });

  test('silences someone who mutes, also through a reload', async () => {
    await ben.click('Mute microphone');
    await expect.poll(() => ada.hears()).toEqual([1100]);
    await ada.page.getByRole('figure', { name: 'Ben' }).getByLabel('Muted').waitFor();

    await ben.page.reload();
    await expect.poll(() => ben.hears()).toEqual([400, 1100]);
    await expect.poll(() => cy.sees()).toContain('Ben');
    await expect.poll(() => cy.hears()).toEqual([400]);

    await ben.click('Unmute microphone');
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
  });

  test('turns a camera off and on', async () => {
    await ben.click('Turn camera off');
    await expect.poll(() => ada.page.getByRole('figure', { name: 'Ben' }).locator('video').count()).toBe(0);
    expect((await ben.devices()).toSorted()).toEqual(['ended', 'live']);
    await ben.click('Turn camera on');
    await expect.poll(() => ada.sees()).toContain('Ben');
  });

  test('shows a shared screen until it is stopped', async () => {
    await ada.click('Share screen');
    await expect.poll(() => ben.sees()).toEqual([markup, 'Ada', 'Ada (screen)', 'Ben (you)']);
    await ada.click('Stop sharing screen');
    await expect.poll(() => ben.page.getByRole('figure').count()).toBe(3);
  });

  test("removes the tile of someone who leaves, and frees the SFU's resources", async () => {
    await ben.click('Leave');
    await ben.page.getByText('You left the call.').waitFor();
    expect(await ben.devices()).not.toContain('live');
    await expect.poll(() => ada.page.getByRole('figure').count()).toBe(2);
    await expect.poll(sfu).toMatchObject({ legs: 2, transports: 4, producers: 4, consumers: 4 });

    await ada.click('Leave');
    await cy.click('Leave');
    await expect.poll(sfu).toMatchObject({ legs: 0, routers: 0, transports: 0, producers: 0, consumers: 0 });
    expect([...ada.faults, ...ben.faults, ...cy.faults]).toEqual([]);
  });

  test('has published every event to an outside NATS client', async () => {
    const { url, user, password } = readCredentials(site.dataDir).events;
    const nc = await connect({ servers: url, user: user!, pass: password! });
    const eventLog = async () =>
      (await storedEvents(nc)).map(({ type }) => type).filter((type) => type !== 'call.member_updated');
    const thrice = (type: string) => [type, type, type];
    await expect
      .poll(eventLog)
      .toEqual(['call.started', ...thrice('call.joined'), ...thrice('call.hungup'), 'call.finished']);
    await nc.close();
  });

  test('has loaded at most 250 kB of gzipped JavaScript', async () => {
    const person = new Participant(await Participant.newPage(browser, { tone: 400 }));
    const scripts = new Set<string>();
    person.page.on('request', (request) => request.resourceType() === 'script' && scripts.add(request.url()));
    await join(person, 'Di');
    await expect.poll(sfu).toMatchObject({ producers: 2 });
    const bodies = await Promise.all(
      [...scripts].map(async (url) => gzipSync(await (await fetch(url)).bytes())),
    );
    expect(bodies.length).toBeGreaterThan(1);
    expect([...scripts].filter((url) => /\/(de|es|fr|ar)-/.test(url))).toEqual([]);
    // Someone who uses another language loads one more file.
    const translations = globSync(`${import.meta.dirname}/../../apps/web/dist/assets/{de,es,fr,ar}-*.js`).map(
      (path) => gzipSync(readFileSync(path)).length,
    );
    expect(translations).toHaveLength(4);
    expect(Buffer.concat(bodies).length + Math.max(...translations)).toBeLessThanOrEqual(250_000);
  });

  test('says so at a link that leads nowhere', async () => {
    await ben.page.goto(link.replace(/.$/, 'x'));
    await ben.page.getByRole('heading', { name: 'There is no meeting at this link.' }).waitFor();
    expect(await ben.page.getByRole('button', { name: 'Join' }).count()).toBe(0);
  });
});
