import { expect, onTestFinished, test } from 'vitest';
import { SdkBrowser } from '../support/sdk-browser.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import {
  FOR_TWILIO,
  hearsOnly,
  installToneDetector,
  startProxy,
  TwilioPhone,
} from '../support/voice/twilio-phone.ts';
import { toneWav } from '../support/voice/audio.ts';

test("Twilio's SDK receives audio again after its SFU is killed", async () => {
  const [telephony, sdkBrowser] = await Promise.all([TelephonyFixture.start(), SdkBrowser.start(FOR_TWILIO)]);
  const proxy = await startProxy([telephony.tenant.origin]);
  onTestFinished(async () => {
    proxy.close();
    await Promise.all([sdkBrowser.close(), telephony.close()]);
  });
  sdkBrowser.scripts.push(installToneDetector);
  const { sid } = await telephony.application(`<Play loop="0">${telephony.hook(toneWav(900, 5)).url}</Play>`);
  const ada = await TwilioPhone.open(sdkBrowser, telephony.tenant, proxy.url, 'ada', {
    outgoingApplicationSid: sid,
  });
  await ada.connect();
  await hearsOnly(ada, [900]);
  await telephony.fleet.startSfu('b');

  await telephony.fleet.sfus.a!.stop('SIGKILL');
  await hearsOnly(ada, []);
  await until('it hears again', () => hearsOnly(ada, [900]), 60_000);
  expect(await ada.use(({ log }) => log)).not.toContain('disconnect');
});
