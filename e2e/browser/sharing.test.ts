import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { type Colour, find, installSlide, SQUARE, stereoTones } from '../support/shared-slide.ts';
import {
  accessibilityFaults,
  addMembersWithoutMedia,
  newMeeting,
  signUp,
  visitor,
} from '../support/web-app.ts';

/** Those of the second and the third member. */
const BENS: Colour = [0x15, 0x65, 0xd8];
const CYS: Colour = [0x0b, 0x80, 0x43];

/** Runs in the page. Headless Chromium never hides a tab, so `setHidden` does what the browser would. */
function installTabControls() {
  const actions = new Map<string, unknown>();
  const register = navigator.mediaSession.setActionHandler.bind(navigator.mediaSession);
  navigator.mediaSession.setActionHandler = (action, handler) => {
    register(action, handler);
    actions.set(action, handler);
  };
  const locks: { released: boolean }[] = [];
  navigator.wakeLock.request = async () => {
    const lock = { released: false, release: async () => void (lock.released = true) };
    locks.push(lock);
    return lock as WakeLockSentinel;
  };
  function setHidden(hidden: boolean) {
    Object.defineProperties(document, {
      hidden: { value: hidden, configurable: true },
      visibilityState: { value: hidden ? 'hidden' : 'visible', configurable: true },
    });
    if (hidden) for (const lock of locks) lock.released = true;
    document.dispatchEvent(new Event('visibilitychange'));
    if (hidden) (actions.get('enterpictureinpicture') as () => void)();
  }
  Object.assign(window, { setHidden, heldLocks: () => locks.filter(({ released }) => !released).length });
}

// One meeting runs through these tests, in order. Ada is signed in and presents, and Ben is a guest.
describe('a shared screen', () => {
  let fleet: Fleet;
  let browser: Browser;
  let ada: Participant, ben: Participant;
  let cy: Awaited<ReturnType<typeof addMembersWithoutMedia>>[number];
  let link: string;

  const count = ({ page }: Participant, selector: string) => page.locator(selector).count();
  const strokes = (person: Participant) => count(person, '.crl-marks path');
  const hasPen = async ({ page }: Participant) =>
    (await page.getByRole('button', { name: 'Draw', exact: true }).count()) > 0;
  const toggleMarks = () => ada.page.getByRole('switch', { name: 'Let others point and draw' }).click();
  const receivedHeight = () =>
    ben.page.locator('video').evaluate((video: HTMLVideoElement) => video.videoHeight);
  const members = async () => (await fleet.tenant.rest('getCall', { call_id: cy.callId })).call.members;
  const change = async (name: string, permissions: object) => {
    const { identity } = (await members()).find((member) => member.name === name)!;
    await fleet.tenant.rest('updateMember', { call_id: cy.callId, identity, permissions });
  };

  async function square(person: Participant) {
    await expect.poll(() => find(person, SQUARE)).toBeDefined();
    return (await find(person, SQUARE))!;
  }

  /** Whether what has this colour is centred on the square, and twice as wide. */
  async function crossesSquare(person: Participant, colour: Colour) {
    const [target, mark] = [await find(person, SQUARE), await find(person, colour)];
    if (!target || !mark) return false;
    const errors = [mark.x - target.x, mark.y - target.y, (mark.width - 2 * target.width) / 4];
    return errors.every((error) => Math.abs(error) <= 2 + target.width / 16) || { target, mark };
  }

  /** Cy has no browser, and so can send what the app would not. */
  async function fromCy(...marks: unknown[]) {
    const [share, leg] = await members().then((all) =>
      ['Ada', 'Cy'].map((name) => all.find((member) => member.name === name)!.legs[0]!.id),
    );
    for (const mark of marks) {
      const payload = typeof mark === 'object' ? { share, leg, ...mark } : mark;
      await cy.rpc('calls.send_data', { call_id: cy.callId, topic: 'carillon.marks', payload });
    }
    // This follows them on each socket.
    const text = `after ${marks.length}`;
    await cy.rpc('calls.say', { call_id: cy.callId, text });
    for (const { page } of [ada, ben]) await page.getByText(text).first().waitFor({ state: 'attached' });
  }

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([Fleet.start({ env: LONG_LIFESPANS }), launchChromium()]);
    ada = await visitor(browser, { tone: 400 }, { width: 900, height: 520 });
    ben = await visitor(browser, { tone: 700 }, { width: 440, height: 760 });
    await Promise.all([ada.page.addInitScript(installSlide), ben.page.addInitScript(installTabControls)]);
    await signUp(ada, fleet, 'Ada');
    const meeting = await newMeeting(fleet);
    ({ link } = meeting);
    for (const [name, person] of Object.entries({ Ada: ada, Ben: ben })) {
      await person.page.goto(link);
      await person.click('Turn camera off');
      await person.page.getByLabel('Your name').fill(name);
      await person.click('Join');
      await person.page.getByRole('button', { name: 'People', exact: true }).waitFor();
    }
    cy = (await addMembersWithoutMedia(fleet, meeting.channelId, ['Cy']))[0]!;
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('says nothing when the picker is cancelled, and explains a block', async () => {
    const said = () => ada.page.locator('.crl-notice').allTextContents();
    const before = await said();
    await ada.page.evaluate("refusal = 'Permission denied'");
    await ada.click('Share screen');
    await ada.page.waitForFunction('window.asked');
    expect((await said()).filter((notice) => !before.includes(notice) && !notice.includes('Cy'))).toEqual([]);

    await ada.page.evaluate("refusal = 'Permission denied by system'");
    await ada.click('Share screen');
    await ada.shows('Your computer does not let this browser record the screen.');
    await ada.page.evaluate('refusal = undefined');
  });

  test('has its own sound, in stereo, while the microphone is muted', async () => {
    await ada.click('Share screen');
    await ada.shows('You are sharing your screen and its sound.');
    expect(await ada.page.evaluate('asked.audio')).toMatchObject({
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
    });
    await expect.poll(() => ben.hears()).toEqual([400, 1500]);
    await ada.click('Mute microphone');
    await expect.poll(() => ben.hears()).toEqual([1500]);
    await expect.poll(() => stereoTones(ben)).toContainEqual([1500, 2100]);
    await ben.page.getByRole('img', { name: 'With sound' }).waitFor();
  });

  test('zooms by button, wheel, key and pinch, pans, and gets the layer that it needs', async () => {
    await expect.poll(receivedHeight).toBe(300);
    const fitted = await square(ben);
    const scale = async () => Math.round(((await square(ben)).width / fitted.width) * 2) / 2;
    await ben.click('Zoom in');
    await expect.poll(receivedHeight).toBe(600);
    await expect.poll(scale).toBe(1.5);
    await ben.page.getByRole('application').press('0');

    await ben.page.mouse.move(fitted.x, fitted.y);
    await ben.page.mouse.wheel(0, -300);
    await expect.poll(scale).toBe(2);
    await ben.page.mouse.down();
    await ben.page.mouse.move(fitted.x + 50, fitted.y);
    await ben.page.mouse.up();
    expect(Math.abs((await square(ben)).x - fitted.x - 50)).toBeLessThan(4);

    const touch = await ben.page.context().newCDPSession(ben.page);
    const fingers = (apart: number) => [-apart, apart].map((dx, id) => ({ id, x: 220 + dx, y: fitted.y }));
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(60) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(75) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await ben.page.getByRole('button', { name: '250%. Reset the zoom' }).waitFor();

    await ben.click('Full screen');
    await ben.page.waitForFunction("document.fullscreenElement?.matches('figure')");
    await ben.click('Exit full screen');
    await ben.page.waitForFunction('!document.fullscreenElement');
  });

  const diagonal = { type: 'draw', epoch: 0, id: 'cys-stroke', colour: 2, points: 'AAAA____' };

  test('takes no marks until the presenter allows them, whatever another member says', async () => {
    await fromCy({ type: 'state', epoch: 0, allowed: true, ids: [] }, diagonal);
    expect([await hasPen(ben), await strokes(ben), await strokes(ada)]).toEqual([false, 0, 0]);

    await toggleMarks();
    await ben.shows('You can now point and draw');
    await fromCy('draw', { ...diagonal, id: 'malformed1', points: 7 }, diagonal);
    await expect.poll(() => find(ada, CYS)).toBeDefined();
    expect([await strokes(ben), await strokes(ada)]).toEqual([1, 1]);
    await ada.click('Clear all drawing');
    await expect.poll(() => strokes(ben)).toBe(0);
  });

  test('shows a stroke where it was drawn, at another size and zoom, and after a reload', async () => {
    await ben.click('Draw');
    const { x, y, width } = await square(ben);
    await ben.page.mouse.move(x - width, y);
    await ben.page.mouse.down();
    await ben.page.mouse.move(x + width, y, { steps: 4 });
    await ben.page.mouse.up();
    await ada.page.locator('.crl-pointer', { hasText: 'Ben' }).waitFor();
    expect([...(await accessibilityFaults(ada)), ...(await accessibilityFaults(ben))]).toEqual([]);
    await ben.page.keyboard.press('Escape');
    await expect.poll(() => crossesSquare(ada, BENS)).toBe(true);
    await ada.click('Zoom in');
    await expect.poll(() => crossesSquare(ada, BENS)).toBe(true);

    await ben.page.reload();
    await expect.poll(() => crossesSquare(ben, BENS)).toBe(true);
  });

  test('is drawn on by key and by touch, and each undoes or erases only their own', async () => {
    await ada.click('Draw');
    for (const key of ['Space', 'Shift+ArrowDown', 'Space', 'Escape']) await ada.page.keyboard.press(key);
    await ben.click('Draw');
    const touch = await ben.page.context().newCDPSession(ben.page);
    const { x, y } = await square(ben);
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y: y + 40 }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x, y: y + 90 }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => [await strokes(ada), await strokes(ben)]).toEqual([3, 3]);

    await ben.click('Undo my last stroke');
    await ben.page.keyboard.press('Escape');
    await expect.poll(() => crossesSquare(ada, BENS)).toBe(true);
    await ben.click('Erase my drawing');
    await expect.poll(() => find(ada, BENS)).toBeUndefined();
    expect([await strokes(ada), await strokes(ben)]).toEqual([1, 1]);
  });

  test('shows its marks to someone who may send no data, also after a reload', async () => {
    await change('Ben', { send_data: false });
    await expect.poll(() => hasPen(ben)).toBe(false);
    await ben.page.reload();
    await expect.poll(() => strokes(ben)).toBe(1);
    await change('Ben', { send_data: true });
    await expect.poll(() => hasPen(ben)).toBe(true);
  });

  test('floats, and goes on playing, while the tab is hidden', async () => {
    const floating = <Result>(script: string) =>
      ben.page.evaluate<Result>(`documentPictureInPicture.window?.document.${script}`);
    const frames = () =>
      floating<number>("querySelector('video')?.getVideoPlaybackQuality().totalVideoFrames");
    expect(await ben.page.evaluate('heldLocks()')).toBe(1);
    await ben.page.evaluate('setHidden(true)');
    await expect.poll(() => floating("querySelector('figure')?.ariaLabel")).toBe('Ada (screen)');
    await expect.poll(frames).toBeGreaterThan(8);
    await floating(`querySelector('[aria-label="Mute microphone"]').click()`);
    await expect.poll(() => ada.hears()).toEqual([]);

    await ben.page.evaluate('setHidden(false)');
    await ben.page.waitForFunction('!documentPictureInPicture.window && heldLocks() === 1');
    await ben.click('Unmute microphone');

    // As in a browser that floats only a video.
    await ben.page.evaluate(
      "Object.defineProperty(window, 'documentPictureInPicture', { value: undefined }), 0",
    );
    await ben.choose('More', 'Picture-in-picture');
    await ben.page.waitForFunction('document.pictureInPictureElement');
    await ben.page.evaluate('setHidden(true), setHidden(false)');
    await ben.page.waitForFunction('!document.pictureInPictureElement');
  });

  test('tells the presenter when a host or the browser stops it, and takes its marks with it', async () => {
    await change('Ada', { share_screen: false });
    await ada.shows('A host has stopped you sharing your screen.');
    await change('Ada', { share_screen: true });
    await ada.shows('You can now share your screen.');
    await ada.click('Share screen');
    await square(ben);
    expect([await hasPen(ben), await strokes(ben), await strokes(ada)]).toEqual([false, 0, 0]);

    await ada.page.evaluate("shared.getVideoTracks()[0].dispatchEvent(new Event('ended'))");
    await ada.shows('The browser has stopped sharing your screen.');
    await expect.poll(() => count(ben, 'video')).toBe(0);
  });

  test('Back keeps the call in a small window, with what was being written', async () => {
    await ada.click('Chat');
    await ada.page.getByLabel('Message', { exact: true }).fill('half a thought');
    await ada.page.goBack();
    await ada.shows('Recent calls');
    await ada.page.getByRole('complementary', { name: 'Your call' }).getByRole('figure').waitFor();
    await ada.click('Unmute microphone');
    await expect.poll(async () => [await ada.hears(), await ben.hears()]).toEqual([[700], [400]]);
    expect(await accessibilityFaults(ada)).toEqual([]);

    // One more would leave this document.
    const asked = ada.page.waitForEvent('dialog');
    await ada.page.evaluate('history.back()');
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();

    await ada.click('Return to the call');
    expect(await ada.page.getByLabel('Message', { exact: true }).inputValue()).toBe('half a thought');
    expect(ada.page.url()).toBe(link);
  });

  test('Back asks a guest', async () => {
    await ben.page.goBack();
    await ben.shows('Leave the call?');
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ben.click('Stay in the call');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await ben.page.goBack();
    await ben.click('Leave the call');
    await ben.shows('You left the call.');
    await ben.page.waitForFunction('heldLocks() === 0');
    expect([...ada.faults, ...ben.faults]).toEqual([]);
  });
});
