import { MPEGDecoder } from 'mpg123-decoder';
import twilio from 'twilio';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf, secondsOfSound, toneMp3, tonesIn, toneWav } from '../support/voice/audio.ts';

let telephony: TelephonyFixture<SharedFleet>;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);

beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

/** What a caller hears of some verbs. */
async function heard(verbs: string) {
  const [inner, recorded] = [await telephony.application(verbs), hook()];
  await telephony.connect(
    `<Dial record="record-from-answer-dual" recordingStatusCallback="${recorded.url}"><Application>${inner.sid}</Application></Dial>`,
  );
  const { RecordingUrl } = await recorded.asked();
  const [, audio] = await telephony.recording(RecordingUrl!);
  return {
    audio: audio!,
    url: RecordingUrl!,
    alerts: await telephony.alerts((await inner.voice.asked()).CallSid!),
  };
}

describe.concurrent('a call to an application', () => {
  test("fetches TwiML with Twilio's parameters, and is an ordinary call on the stream", async () => {
    const response = new twilio.twiml.VoiceResponse();
    response.hangup();
    const params = { To: 'sales', topic: 'prix & été', From: 'client:boss', callsid: 'CA0' };
    const caller = await telephony.connect(() => response, { params, friendlyName: 'Front desk' });
    const From = `client:${caller.wire.identity}`;
    expect(await caller.voice.asked()).toEqual({
      AccountSid: telephony.tenant.keys.account_sid,
      ApiVersion: '2010-04-01',
      ApplicationSid: caller.applicationSid,
      CallSid: caller.sid,
      CallStatus: 'ringing',
      Direction: 'inbound',
      From,
      Caller: From,
      To: 'sales',
      Called: '',
      topic: 'prix & été',
    });
    expect(await caller.ended()).toMatchObject({
      CallStatus: 'completed',
      SequenceNumber: '0',
      CallbackSource: 'call-progress-events',
    });
    const events = await telephony.fleet.history(caller.callId);
    expect(events.map(({ type }) => type).filter((type) => type !== 'call.member_updated')).toEqual([
      'call.started',
      'call.joined',
      'call.joined',
      'call.updated',
      'call.hungup',
      'call.hungup',
      'call.finished',
    ]);
    expect(events[2]!.data.member).toMatchObject({
      name: 'Front desk',
      address: `app:${caller.applicationSid}`,
    });
  });

  test("needs the token's grant, whose parameters the caller cannot change", async () => {
    const { sid, voice } = await telephony.application('');
    const outcome = async (outgoingApplicationSid?: string) =>
      (await telephony.tenant.wire(someone('ada'), { outgoingApplicationSid })).outcome('calls.connect');
    expect([await outcome(), await outcome(`AP${'0'.repeat(32)}`)]).toEqual(['forbidden', 'not_found']);

    const wire = await telephony.tenant.wire(someone('ada'), {
      outgoingApplicationSid: sid,
      outgoingApplicationParams: { tier: 'free' },
    });
    const args = { params: { tier: 'gold' }, request_id: 'once' };
    expect((await wire.rpc('calls.connect', args)).call.id).toBe(
      (await wire.rpc('calls.connect', args)).call.id,
    );
    await wire.event('call.finished');
    expect(voice.values('tier')).toEqual(['free']);
  });

  test('keeps cookies, and follows redirects and relative URLs', async () => {
    const last = hook('<Hangup/>');
    const moved = hook((_, response) => {
      response.setHeader('set-cookie', 'step=two; Path=/');
      return twiml(`<Redirect method="get">\n  ${last.path.slice(1)}?a=1&amp;b=é \n</Redirect>`);
    });
    const caller = await telephony.connect(
      (_, response) => void response.writeHead(307, { location: moved.path, 'set-cookie': 'session=s1' }),
    );
    expect(await last.asked()).toMatchObject({ a: '1', b: 'é', CallSid: caller.sid });
    expect(moved.headers[0]).toMatchObject({ method: 'POST', cookie: 'session=s1' });
    expect(last.headers[0]).toMatchObject({ method: 'GET', cookie: 'session=s1; step=two' });
  });

  test.for([
    ['busy', 'busy', 'busy'],
    ['rejected', 'no-answer', 'rejected'],
  ])('is never answered by <Reject reason="%s">', async ([reason, status, endReason]) => {
    const caller = await telephony.connect(`<Pause length="0"/><Reject reason="${reason}"/>`);
    expect((await caller.ended()).CallStatus).toBe(status);
    expect((await caller.wire.event('call.finished')).call).toMatchObject({
      end_reason: endReason,
      answered_at: null,
    });
  });

  test('keeps the cookies of two requests that overlap', async () => {
    const [ada, last] = [await telephony.callee('ada'), hook('')];
    const slow = hook(async (_, response) => {
      await telephony.waitForActivity(sid, 'gather');
      response.setHeader('set-cookie', 'balancer=1');
    });
    const first = hook((_, response) => {
      response.setHeader('set-cookie', 'session=1');
      return twiml(`<Gather numDigits="1" timeout="60" action="${last.url}"/>`);
    });
    const { sid } = await telephony.client.calls.create({
      from: 'client:desk',
      to: `client:${ada.identity}`,
      url: first.url,
      statusCallback: slow.url,
      statusCallbackEvent: ['answered'],
    });
    await ada.answer();
    await until('both are kept', async () =>
      JSON.stringify(await telephony.fleet.sql('SELECT cookies FROM lines WHERE sid = $1', [sid])).includes(
        'balancer',
      ),
    );
    await ada.press('1');
    await last.asked();
    expect(last.headers[0]!.cookie).toBe('session=1; balancer=1');
  });

  test('plays the audio file that a POST is answered with', async () => {
    const voice = hook((_, response, { headers }) => {
      response.writeHead(headers.at(-1)!.method === 'POST' ? 200 : 405, { 'content-type': 'audio/wav' });
      return toneWav(700, 0.2);
    });
    const { sid, ended } = await telephony.connect(voice);
    await ended();
    expect([await telephony.alerts(sid), voice.values('CallSid')]).toEqual([[], [sid]]);
  });

  test('gathers digits by numDigits, by finishOnKey, and across a fetch', async () => {
    const third = hook('');
    const second = hook(`<Gather action="${third.url}" finishOnKey="*" timeout="20"/>`);
    const caller = await telephony.connect(
      `<Gather numDigits="2" action="${second.url}"><Say loop="0">Choose.</Say></Gather>`,
    );
    await telephony.waitForActivity(caller.sid, 'gather');
    await caller.press('129#7*');
    expect(await third.asked()).toMatchObject({ Digits: '9#7', FinishedOnKey: '*' });
    expect(second.requests).toMatchObject([{ Digits: '12', CallStatus: 'in-progress' }]);
  });

  test('goes on after a <Gather> with no digits, unless it has actionOnEmptyResult', async () => {
    const [skipped, told] = [hook(), hook()];
    await telephony.connect(
      `<Gather timeout="1" action="${skipped.url}"/><Gather timeout="1" actionOnEmptyResult="true" action="${told.url}"/>`,
    );
    expect((await told.asked()).Digits).toBe('');
    expect(skipped.requests).toEqual([]);
  });
});

describe.concurrent('TwiML that cannot be run', () => {
  test.for<[string, Parameters<typeof hook>[0], RegExp]>([
    [
      'is broken',
      () => '\n<Response>\n<Say>Tom & Jerry</Say></Response>',
      /^12100 Line 3, column \d+: .*&amp;/,
    ],
    ['is an error page', (_, response) => void response.writeHead(500), /^11200 .* HTTP 500/],
    ['is too large', `<!--${'x'.repeat(300_000)}-->`, /^11750 .*256 kB/],
    [
      'redirects to itself over HTTP',
      (_, response, self) => void response.writeHead(302, { location: self.path }),
      /^11215 .*more than 10/,
    ],
    ['redirects to itself in TwiML', '<Redirect/>', /^11215 25 documents/],
  ])('goes to the fallback, and leaves an alert, where it %s', async ([, answer, alert]) => {
    const fallback = hook('<Hangup/>');
    const caller = await telephony.connect(answer!, { voiceFallbackUrl: fallback.url });
    await caller.ended();
    const alerts = await telephony.alerts(caller.sid);
    expect(alerts).toEqual([expect.stringMatching(alert)]);
    expect(fallback.requests).toMatchObject([
      { ErrorCode: alerts[0]!.slice(0, 5), ErrorUrl: caller.voice.url },
    ]);
  });

  test('is apologised for, where there is no fallback', async () => {
    const { audio, alerts } = await heard('<Dail/>');
    expect(alerts).toEqual(['12100 Line 1: <Dail> is not a TwiML verb.']);
    expect(secondsOfSound(audio)).toBeGreaterThan(1);
  });

  test('is asked for again as its URL says, under one token', async () => {
    const voice = hook((_, response, { requests }) =>
      requests.length < 3 ? void response.writeHead(503) : twiml('<Hangup/>'),
    );
    const caller = await telephony.connect(voice, { voiceUrl: `${voice.url}#rc=2&rp=5xx` });
    await caller.ended();
    expect(new Set(voice.headers.map((headers) => headers['i-twilio-idempotency-token'])).size).toBe(1);
    expect([voice.requests.length, await telephony.alerts(caller.sid)]).toEqual([3, []]);
  });

  test('has what needs an outside service reported by name', async () => {
    const action = hook();
    const caller = await telephony.connect(
      `<Start><Stream url="wss://a.test"/></Start>\n<Gather input="speech" timeout="0"/>\n<Dial action="${action.url}"><WhatsApp>+15550100</WhatsApp></Dial>\n<Record transcribe="true"/>`,
    );
    expect((await action.asked()).DialCallStatus).toBe('failed');
    expect((await telephony.alerts(caller.sid)).sort()).toEqual([
      '12200 Line 1: <Start> with <Stream> is not supported, and is passed over.',
      '12200 Line 2: <Gather> has speech input, which is not supported.',
      '12200 Line 4: <Record> asks for transcription, which is not supported.',
      '13224 Line 3: <WhatsApp> is not supported.',
    ]);
  });
});

describe.concurrent('what is played', () => {
  test('is WAV, MP3 and DTMF, each for as long as it lasts, and comes back as MP3 too', async () => {
    const [wav, mp3] = [hook(toneWav(500, 0.5)), hook(await toneMp3(1900, 1))];
    const { audio, url, alerts } = await heard(
      `<Play loop="2">${wav.url}</Play><Play>${mp3.url}</Play><Play>${wav.url}x</Play><Play digits="5555w"/>`,
    );
    expect(secondsOf(audio, 500)).toBeCloseTo(1, 0);
    expect(secondsOf(audio, 1900)).toBeCloseTo(1, 0);
    expect(tonesIn(audio, [697, 770, 1209, 1336])).toEqual([770, 1336]);
    expect(alerts).toEqual([expect.stringMatching(/^11200 <Play> cannot play .*x\. It answered HTTP 404/)]);

    const decoder = new MPEGDecoder();
    await decoder.ready;
    const { channelData, sampleRate } = decoder.decode(
      new Uint8Array(await (await telephony.download(`${url}.mp3`)).arrayBuffer()),
    );
    expect(channelData.map((channel) => tonesIn(channel, [500, 1900], sampleRate))).toEqual([
      [],
      [500, 1900],
    ]);
  });

  test('is speech, in English and through espeak-ng', async () => {
    const [english, french, unknown] = await Promise.all([
      heard('<Say voice="alice">Thank you for calling. <break time="1s"/> Goodbye.</Say>'),
      heard('<Say language="fr-FR">Merci de votre appel, et à bientôt.</Say>'),
      heard('<Say language="zz-ZZ">Thank you for calling.</Say>'),
    ]);
    for (const { audio } of [english, french, unknown]) expect(secondsOfSound(audio)).toBeGreaterThan(0.7);
    expect(english.audio.length / 8000 - secondsOfSound(english.audio)).toBeGreaterThan(1);
    expect([english.alerts, french.alerts, unknown.alerts]).toEqual([
      [],
      [],
      [expect.stringMatching(/zz-ZZ.*no such voice/)],
    ]);
  });

  test('is fetched again only where it has changed', async () => {
    const file = hook((_, response, { headers }) =>
      headers.at(-1)!['if-none-match'] === '"v1"'
        ? void response.writeHead(304)
        : response.setHeader('etag', '"v1"') && toneWav(600, 0.5),
    );
    const { audio } = await heard(`<Play>${file.url}</Play><Play>${file.url}</Play>`);
    expect(secondsOf(audio, 600)).toBeCloseTo(1, 0);
    expect(file.headers.map((headers) => headers['if-none-match'])).toEqual([undefined, '"v1"']);
  });

  test("is the account's own recording, with no credentials in the URL", async () => {
    const { url } = await heard(`<Play>${hook(toneWav(900, 1)).url}</Play>`);
    expect((await fetch(url)).status).toBe(401);
    expect(tonesIn((await heard(`<Play>${url}</Play>`)).audio, [900])).toEqual([900]);
  });
});

describe.concurrent('<Record>', () => {
  const underWay = (sid: string) =>
    until(
      'it records',
      async () =>
        (await telephony.fleet.sql('SELECT 1 FROM recordings WHERE line_sid = $1 AND length > 0', [sid]))
          .length,
    );

  test.for([
    ['a key', 'timeout="0"', '#'],
    ['silence', 'timeout="1"', ''],
    ['its length', 'timeout="0" maxLength="1"', ''],
    ['a hang-up', 'timeout="0"', 'hangup'],
  ])('is stopped by %s, and can be fetched at once', async ([, attributes, Digits]) => {
    const [action, status] = [hook(WAIT), hook()];
    const caller = await telephony.connect(
      `<Record ${attributes} action="${action.url}" recordingStatusCallback="${status.url}" recordingStatusCallbackEvent="in-progress completed"/>`,
    );
    await underWay(caller.sid);
    if (Digits) await (Digits === '#' ? caller.press('A#') : caller.hangUp());
    const { RecordingUrl, RecordingDuration, RecordingSid } = await action.asked({ Digits: Digits! });
    const channels = await telephony.recording(RecordingUrl!);
    expect(channels.map(({ length }) => String(Math.round(length / 8000)))).toEqual([RecordingDuration]);
    expect(await status.asked({ RecordingStatus: 'completed' })).toMatchObject({
      RecordingSid,
      RecordingDuration,
      RecordingSource: 'RecordVerb',
      RecordingChannels: '1',
      CallSid: caller.sid,
    });
    expect(status.values('RecordingStatus')).toEqual(['in-progress', 'completed']);
  });
});
