import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { sipPortOf } from '../support/sip/sipp.ts';
import { Softphone } from '../support/sip/softphone.ts';
import { TONES } from '../support/sdk-browser.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import { hearsOnly, installToneDetector } from '../support/voice/twilio-phone.ts';
import { accessibilityFaults, signUp, visitor } from '../support/web-app.ts';

const NUMBER = '+14155550142';
const VOICES = Object.values(TONES);
let telephony: TelephonyFixture;
let browser: Browser;
let ada: Participant;
/** One stands for a carrier with its subscriber, and the other is on Cy's desk. */
let far: Softphone;
let desk: Softphone;
let server: string;

beforeAll(async () => {
  [telephony, browser] = await Promise.all([TelephonyFixture.start(), launchChromium()]);
  const { tenant, fleet } = telephony;
  server = `127.0.0.1:${await sipPortOf(fleet)}`;
  const { password } = await tenant.rest('createSipCredential', { username: '204', identity: 'cy' });
  far = await Softphone.start(fleet.dir, { tone: TONES.ben, account: `<sip:${NUMBER}@127.0.0.1>;regint=0` });
  desk = await Softphone.start(fleet.dir, {
    tone: TONES.cy,
    account: `<sip:204@${server}>;regint=600;auth_pass=${password};answermode=auto`,
  });
  await tenant.rest('createSipTrunk', {
    name: 'Carrier',
    uri: `sip:127.0.0.1:${far.port}`,
    prefixes: ['+1'],
    caller_id: '+14155550100',
    dial_pad: true,
  });
  await tenant.rest('setSipAddress', { name: '+14155550100', meetings: true });
  ada = await visitor(browser, { tone: TONES.ada });
  await ada.page.addInitScript(installToneDetector);
  await signUp(ada, fleet, 'Ada');
});
afterAll(async () => {
  for (const phone of [far, desk]) phone?.close();
  await browser.close();
  expect(await telephony.close()).toEqual([]);
});

test('the dial pad calls a phone, and the two exchange audio and DTMF', async () => {
  await ada.click('Dial pad');
  await ada.page.getByLabel('Phone number').fill('+44 20 7946 0000');
  await ada.click('Call');
  await ada.shows('That number cannot be called from here');
  expect(await accessibilityFaults(ada)).toEqual([]);
  await ada.page.getByLabel('Phone number').fill('(415) 555-01');
  for (const button of ['4', '2', 'Call']) await ada.click(button);
  await far.next('CALL_INCOMING');
  await hearsOnly(ada, [440, 480]);
  far.command('accept');
  await Promise.all([hearsOnly(ada, [TONES.ben]), far.hearsOnly([TONES.ada], VOICES)]);

  await ada.click('Keypad');
  await ada.page.keyboard.type('42');
  await ada.click('#');
  await expect.poll(() => far.digits).toBe('42#');
  far.command('sndcode', '5'.repeat(12));
  await hearsOnly(ada, [TONES.ben, 770, 1336]);
  far.command('hangup');
  await ada.click('Done');
  await ada.page.getByRole('button', { name: `Call ${NUMBER} again` }).waitFor();
});

test("a user's desk phone answers for them, and a number that is added joins the two", async () => {
  await ada.click('Call cy');
  await Promise.all([hearsOnly(ada, [TONES.cy]), desk.hearsOnly([TONES.ada], VOICES)]);
  await ada.click('People');
  await ada.click('Add a phone');
  await ada.page.getByLabel('Phone number').fill(NUMBER);
  await ada.page.keyboard.press('Enter');
  await far.next('CALL_INCOMING');
  far.command('accept');
  await Promise.all([hearsOnly(ada, [TONES.ben, TONES.cy]), far.hearsOnly([TONES.ada, TONES.cy], VOICES)]);

  await ada.choose(`Actions for ${NUMBER}`, 'Mute');
  await hearsOnly(ada, [TONES.cy]);
  far.command('sndcode', '*6');
  await hearsOnly(ada, [TONES.ben, TONES.cy]);

  desk.command('hangup');
  await desk.next('CALL_CLOSED');
  const pin = (await ada.page.getByText('To join by phone').textContent())!
    .split('enter')[1]!
    .replace(/\D/g, '');
  desk.events.length = 0;
  desk.command('dial', `sip:4155550100@${server}`);
  await desk.next('CALL_ESTABLISHED');
  await until(
    'it is asked for the PIN',
    async () =>
      (
        await telephony.fleet.sql(
          `SELECT 1 FROM lines WHERE "to" = '+14155550100' AND state -> 'sip' ->> 'dialog' IS NOT NULL`,
        )
      )[0],
  );
  desk.command('sndcode', pin);
  await Promise.all([hearsOnly(ada, [TONES.ben, TONES.cy]), desk.hearsOnly([TONES.ada, TONES.ben], VOICES)]);
});
