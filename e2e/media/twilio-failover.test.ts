import { afterAll, beforeAll, expect, test } from 'vitest';
import { SdkBrowser } from '../support/sdk-browser.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import {
  FOR_TWILIO,
  hearsOnly,
  installToneDetector,
  startProxy,
  TwilioPhone,
} from '../support/voice/twilio-phone.ts';
import { toneWav } from '../support/voice/audio.ts';

declare const iceStates: string[];
declare const connection: RTCPeerConnection;

let telephony: TelephonyFixture;
let sdkBrowser: SdkBrowser;
let proxy: Awaited<ReturnType<typeof startProxy>>;
let ada: TwilioPhone;

/** Runs in the page. */
function recordIceStates() {
  const states: string[] = [];
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      Object.assign(window, { connection: this });
      this.addEventListener('iceconnectionstatechange', () => states.push(this.iceConnectionState));
    }
  };
  Object.assign(window, { iceStates: states });
}

beforeAll(async () => {
  [telephony, sdkBrowser] = await Promise.all([TelephonyFixture.start(), SdkBrowser.start(FOR_TWILIO)]);
  proxy = await startProxy([telephony.tenant.origin]);
  sdkBrowser.scripts.push(installToneDetector, recordIceStates);
  const { sid } = await telephony.application(`<Play loop="0">${telephony.hook(toneWav(900, 5)).url}</Play>`);
  ada = await TwilioPhone.open(sdkBrowser, telephony.tenant, proxy.url, 'ada', {
    outgoingApplicationSid: sid,
  });
  await ada.connect();
});
afterAll(async () => {
  proxy?.close();
  await Promise.all([sdkBrowser?.close(), telephony?.close()]);
});

// One call lives through every fault, so these run in order.
test.for([
  ['is killed', 'SIGKILL', 'a', 'b'],
  ['drains', 'SIGTERM', 'b', 'c'],
  ['freezes', 'SIGSTOP', 'c', 'd'],
] as const)(
  "Twilio's SDK leaves an SFU that %s, before its own ICE check fails",
  async ([, signal, from, to]) => {
    const { fleet } = telephony;
    await hearsOnly(ada, [900]);
    await fleet.startSfu(to);
    await fleet.ready();
    // Silence counts only after a second of audio.
    const packets = () =>
      ada.page.evaluate(
        async () =>
          [...(await connection.getStats()).values()].find(({ type }) => type === 'inbound-rtp')
            ?.packetsReceived ?? 0,
      );
    const before = await packets();
    await expect.poll(packets).toBeGreaterThan(before + 50);
    await ada.use(({ log }) => void log.splice(0));

    const { child, done } = fleet.sfus[from]!;
    process.kill(signal === 'SIGTERM' ? child.pid! : -child.pid!, signal);
    await ada.logs('reconnected');
    await expect.poll(async () => (await fleet.node(to)).legs).toBe(1);
    if (signal === 'SIGSTOP') process.kill(-child.pid!, 'SIGKILL');
    await done;
    await hearsOnly(ada, [900]);
    expect(await ada.use(({ log }) => log)).not.toContain('disconnect');
    expect(await ada.page.evaluate(() => iceStates)).not.toContain('disconnected');
  },
);
