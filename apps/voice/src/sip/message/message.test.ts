import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSdp, writeSdp } from '../call/sdp.js';
import { Framer } from './framer.js';
import { Headers } from './headers.js';
import { parseMessage, sdpOf, serialize, SipSyntaxError } from './message.js';

const SDP =
  'v=0\r\nc=IN IP4 192.0.2.1\r\nm=video 5 RTP/AVP 96\r\nm=audio 4000 RTP/AVP 8 0 97\r\na=rtpmap:97 TELEPHONE-EVENT/8000\r\n';
const INVITE = [
  'INVITE sip:ben@example.com SIP/2.0',
  'v: SIP / 2.0 / UDP',
  '  [2001:db8::1] : 5070 ;branch=z9hG4bK1, SIP/2.0/TCP proxy.example.com',
  'FROM  : "Ada \\"A, <L>\\"; Zoë" <sip:ada@example.com;user=phone> ; TAG = 17',
  't: sip:ben@example.com;tag=2',
  'i: a@b',
  'cseq: 0009  INVITE',
  'c: application/sdp',
  `l: ${SDP.length}`,
  '',
  SDP,
].join('\r\n');
const seeded = { seed: 3261, numRuns: 3000 };

const PIECES = [
  '\r\n',
  '\n',
  '\r\n ',
  '\0',
  '"',
  '\\',
  '<',
  '>',
  ';',
  ',',
  ':',
  '%',
  '-1',
  '9'.repeat(30),
  'l: 5\r\n',
  '\r\n\r\n',
  'é',
];
const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(12),
  put: fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 4 })),
});
const damaged = (text: string) =>
  fc
    .array(edit, { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce(
        (now, { at, cut, put }) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        text,
      ),
    );

test('compact names, folded lines, odd spacing and quoted punctuation are read', () => {
  const message = parseMessage(Buffer.from(`${INVITE}trailing bytes`));
  expect(message).toMatchObject({
    method: 'INVITE',
    via: { transport: 'udp', host: '2001:db8::1', port: 5070 },
    from: {
      name: 'Ada "A, <L>"; Zoë',
      uri: 'sip:ada@example.com;user=phone',
      params: new Map([['tag', '17']]),
    },
    to: { uri: 'sip:ben@example.com', params: new Map([['tag', '2']]) },
    cseq: { number: 9, method: 'INVITE' },
  });
  expect(readSdp(sdpOf(message)!)).toMatchObject({
    port: 4000,
    formats: [{ name: 'PCMA' }, { name: 'PCMU' }, { payload_type: 97 }],
    rejectedSections: [['m=video 0 RTP/AVP 96'], []],
  });
});

test('a damaged message is refused as such, or is read and can be written again', async () => {
  const outcomes = new Set<string>();
  await fc.assert(
    fc.property(damaged(INVITE), (text) => {
      let message;
      try {
        message = parseMessage(Buffer.from(text));
      } catch (error) {
        expect(error).toBeInstanceOf(SipSyntaxError);
        return void outcomes.add('refused');
      }
      outcomes.add('read');
      const { via, from, to, callId, cseq } = message;
      expect(parseMessage(serialize(message))).toMatchObject({ via, from, to, callId, cseq });
    }),
    seeded,
  );
  expect(outcomes.size).toBe(2);
});

test('nothing of a damaged offer can add a line to its answer', async () => {
  await fc.assert(
    fc.property(damaged(SDP), (text) => {
      const stream = readSdp(text);
      for (const line of stream ? writeSdp(stream) : []) expect(line).toMatch(/^[a-z]=[ -~]+$/);
    }),
    seeded,
  );
});

test('a stream gives the same messages wherever it is cut', async () => {
  const stream = Buffer.from(`\r\n${INVITE}${INVITE}\r\n${INVITE}`);
  await fc.assert(
    fc.property(fc.array(fc.nat(stream.length), { maxLength: 30 }), (points) => {
      const [framer, cuts] = [new Framer(), [0, ...points.sort((a, b) => a - b), stream.length]];
      const messages = cuts
        .slice(1)
        .flatMap((end, index) => [...framer.push(stream.subarray(cuts[index], end))]);
      expect(messages.map(String)).toEqual([INVITE, INVITE, INVITE]);
    }),
    { ...seeded, numRuns: 300 },
  );
});

test('a stream that never ends its headers, or that declares too much, is refused', () => {
  for (const text of ['a'.repeat(70_000), 'BYE x SIP/2.0\r\nv: x\r\nl: 99999999\r\n\r\n'])
    expect(() => [...new Framer().push(Buffer.from(text))]).toThrow('too large');
});

test('a line break in a header is never sent', () => {
  const headers = new Headers([['Subject', 'a\r\nRoute: <sip:elsewhere>']]);
  expect(() => serialize({ method: 'INVITE', uri: 'sip:a', headers, body: '' })).toThrow(SipSyntaxError);
});

test('what would be costly to answer, or is not SIP at all, is refused', () => {
  expect(() => parseMessage(Buffer.from(INVITE.replace('proxy.example.com', 'a,'.repeat(200))))).toThrow(
    'too long a way',
  );
  expect(() => [...new Framer().push(Buffer.from('a\n\r\n'))]).toThrow('not SIP');
});

test('a doubled space in an offer is not taken for PCMU', () => {
  expect(readSdp('v=0\r\nc=IN IP4 192.0.2.1\r\nm=audio 4 RTP/AVP 18  8 \r\n')?.formats).toMatchObject([
    { name: 'PCMA' },
  ]);
});
