// URLs that answer with an audio file in place of TwiML, and files that are not what their name says.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf, toneMuLaw, toneWav } from '../support/voice/audio.ts';

let telephony: TelephonyFixture;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);

beforeAll(async () => {
  telephony = await TelephonyFixture.start({ apis: 2, voices: ['v', 'w'] });
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

/** Half a second of 600 Hz. */
const fixture = (name: string) =>
  readFileSync(join(import.meta.dirname, '../../apps/voice/fixtures/audio', name));
const serving = (file: Uint8Array, type: string) =>
  hook((_, response) => {
    response.setHeader('content-type', type);
    return Buffer.from(file);
  });

/** A WAV file of this many bytes, whose tone comes last, so that it plays only if all of it has arrived. */
function paddedWav(hertz: number, size: number) {
  const wav = toneWav(hertz, 1);
  const junk = Buffer.alloc(size - wav.length);
  junk.write('JUNK');
  junk.writeUInt32LE(junk.length - 8, 4);
  return Buffer.concat([wav.subarray(0, 12), junk, wav.subarray(12)]);
}

/** A call whose prompts are recorded from its answer on. */
async function call(instructions: { url: string; method?: string } | { twiml: string }) {
  const [callee, recorded] = [await telephony.callee('ada'), hook()];
  const { sid } = await telephony.client.calls.create({
    to: `client:${callee.identity}`,
    from: 'client:desk',
    record: true,
    recordingTrack: 'outbound',
    recordingStatusCallback: recorded.url,
    ...instructions,
  });
  await callee.answer();
  const heard = async (hertz: number) =>
    secondsOf((await telephony.recording((await recorded.asked()).RecordingUrl!))[0]!, hertz);
  return { sid, heard, hangUp: callee.hangUp };
}

// It runs first and alone, so that the second caller goes to the node that is still empty.
test("a conference's wait music, and an announcement to callers on two nodes, are each asked for once", async () => {
  const [room, status] = [someone('room'), hook()];
  const [wait, announcement] = [hook(toneWav(500, 1)), hook(toneWav(900, 1))];
  const enter = (attributes: string) =>
    call({ twiml: twiml(`<Dial><Conference beep="false" ${attributes}>${room}</Conference></Dial>`) });
  const first = await enter(
    `waitUrl="${wait.url}" statusCallback="${status.url}" statusCallbackEvent="start join announcement"`,
  );
  await wait.asked();
  await until('the music has been played', async () => {
    const [{ state }] = await telephony.fleet.sql('SELECT state FROM lines WHERE sid = $1', [first.sid]);
    return state.aside === null;
  });
  const second = await enter('');
  const { ConferenceSid } = await status.asked({ StatusCallbackEvent: 'conference-start' });
  await until('they are on two nodes', async () => {
    const nodes = await telephony.fleet.sql('SELECT DISTINCT node FROM circuits WHERE id = ANY($1)', [
      [first.sid, second.sid],
    ]);
    return nodes.filter(({ node }) => node).length === 2;
  });
  await telephony.client.conferences(ConferenceSid!).update({ announceUrl: announcement.url });
  await status.asked({ StatusCallbackEvent: 'announcement-end' });
  await until('both have played it', async () => {
    const rows = await telephony.fleet.sql('SELECT state FROM lines WHERE sid = ANY($1)', [
      [first.sid, second.sid],
    ]);
    return rows.every(({ state }) => state.overlays.length === 0);
  });
  await telephony.client.conferences(ConferenceSid!).update({ status: 'completed' });
  for (const seconds of [await first.heard(500), await first.heard(900), await second.heard(900)])
    expect(seconds).toBeGreaterThanOrEqual(0.7);
  expect([wait.requests.length, announcement.requests.length]).toEqual([1, 1]);
});

describe.concurrent('a URL that answers with audio is asked once', () => {
  test.for<[string, string, () => Uint8Array, string]>([
    ['M4A', 'POST', () => fixture('aac.m4a'), 'application/octet-stream'],
    ['WebM', 'GET', () => fixture('opus.webm'), 'text/xml'],
    ['bare µ-law', 'POST', () => toneMuLaw(600, 0.5), 'audio/basic'],
    ['the largest file', 'POST', () => paddedWav(600, LIMITS.playBytes), 'audio/wav'],
  ])("as a call's: %s, by %s", async ([, method, file, type], { expect }) => {
    const voice = serving(file(), type);
    const { sid, heard } = await call({ url: voice.url, method });
    expect(await heard(600)).toBeGreaterThanOrEqual(0.3);
    expect([voice.values('CallSid'), await telephony.alerts(sid)]).toEqual([[sid], []]);
  });

  test('where the file is too large, which is an alert', async ({ expect }) => {
    const voice = serving(paddedWav(600, LIMITS.playBytes + 2), 'audio/wav');
    const { sid, ended } = await telephony.connect(voice);
    await ended();
    expect(await telephony.alerts(sid)).toEqual(['11750 The audio file is larger than 40 MB.']);
    expect(voice.requests).toHaveLength(1);
  });

  test("for each round of a hold's and of a queue's music", async ({ expect }) => {
    const [hold, wait, status] = [hook(toneWav(500, 0.2)), hook(toneWav(500, 0.2)), hook()];
    const [held, queued] = await Promise.all([
      telephony.connect(
        `<Dial><Conference statusCallback="${status.url}" statusCallbackEvent="join">${someone('room')}</Conference></Dial>`,
      ),
      telephony.connect(`<Enqueue waitUrl="${wait.url}">${someone('queue')}</Enqueue>`),
    ]);
    const conference = telephony.client.conferences((await status.asked()).ConferenceSid!);
    await conference.participants(held.sid).update({ hold: true, holdUrl: hold.url });
    for (const music of [hold, wait]) {
      await until('the second round begins', () => music.requests.length >= 2);
      // Each round's request has a token of its own, and a voice node's would have none.
      const tokens = music.headers.slice(0, 2).map((headers) => headers['i-twilio-idempotency-token']);
      expect(new Set(tokens.filter(Boolean)).size).toBe(2);
    }
    await Promise.all([held.hangUp(), queued.hangUp()]);
  });
});

describe.concurrent('a file is known by its content', () => {
  test('so <Play> plays M4A, WebM, RF64 and AU that are labelled as MP3', async ({ expect }) => {
    const plays = ['aac.m4a', 'vorbis.webm', 'rf64.wav', 'mulaw.au'].map(
      (name) => `<Play>${serving(fixture(name), 'audio/mpeg').url}?file=prompt.mp3</Play>`,
    );
    const { sid, heard } = await call({ twiml: twiml(plays.join('')) });
    expect(await heard(600)).toBeGreaterThanOrEqual(1.8);
    expect(await telephony.alerts(sid)).toEqual([]);
  });

  test('so what cannot be played is an alert with the cause, and the next verb runs', async ({ expect }) => {
    const files = [
      fixture('aac.m4a').subarray(0, 1300),
      Buffer.alloc(0),
      Buffer.from('<html>Sign in</html>'),
    ];
    const plays = files.map((file) => `<Play>${serving(file, 'audio/mpeg').url}</Play>`);
    const next = hook('');
    const { sid, ended } = await telephony.connect(`${plays.join('')}<Redirect>${next.url}</Redirect>`);
    await Promise.all([next.asked(), ended()]);
    expect(await telephony.alerts(sid)).toEqual([
      expect.stringMatching(/^11200 <Play> cannot play .* cut short/),
      expect.stringMatching(/^11200 .* It is empty/),
      expect.stringMatching(/^11200 .* HTML/),
    ]);
  });

  test('so TwiML that is labelled as audio is run', async () => {
    const next = hook('');
    await telephony.connect(serving(Buffer.from(twiml(`<Redirect>${next.url}</Redirect>`)), 'audio/mpeg'));
    expect(await next.asked()).toHaveProperty('CallSid');
  });
});

test('a file that was lost with its replica is asked for again, and plays', async () => {
  const { fleet, client } = telephony;
  const [status, file] = [hook(), hook(toneWav(1300, 1))];
  const caller = await call({
    twiml: twiml(
      `<Dial><Conference waitUrl="" statusCallback="${status.url}" statusCallbackEvent="join">${someone('room')}</Conference></Dial>${WAIT}`,
    ),
  });
  const conference = client.conferences((await status.asked()).ConferenceSid!);
  const queued = (count: number) =>
    until(`${count} announcements wait`, async () => {
      const [{ state }] = await fleet.sql('SELECT state FROM lines WHERE sid = $1', [caller.sid]);
      return state.overlays.length === count;
    });
  // The file waits behind a <Play> that the application holds back, so no node has read it when its replica dies.
  const gate = Promise.withResolvers<Buffer>();
  await conference.update({ announceUrl: hook(`<Play>${hook(() => gate.promise).url}</Play>`).url });
  await queued(1);
  await conference.update({ announceUrl: file.url });
  await queued(2);
  await fleet.apis[0]!.stop('SIGKILL');
  gate.resolve(toneWav(500, 0.1));
  await queued(0);
  client.api.baseUrl = fleet.origins[1]!;
  await client.calls(caller.sid).update({ status: 'completed' });
  expect(await caller.heard(1300)).toBeGreaterThanOrEqual(0.7);
  expect(file.requests).toHaveLength(2);
});
