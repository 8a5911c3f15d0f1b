import { hash } from 'node:crypto';
import { createLogger, parseSettings } from '@carillon/service';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { authorize } from '../dialog/authorize.js';
import { Dialog } from '../dialog/dialog.js';
import { Headers } from '../message/headers.js';
import { parseMessage } from '../message/message.js';
import { Transactions } from '../transaction/transactions.js';
import { InviteSession } from './invite-session.js';
import { SdpNegotiator } from './sdp-negotiator.js';

const SDP = 'v=0\r\nc=IN IP4 192.0.2.1\r\nm=audio 4000 RTP/AVP 0\r\n';
const flow = { transport: 'udp', ip: '192.0.2.1', port: 5060 } as const;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** An answered call, over a transport that only records what is sent and when. */
function answered(...headers: string[]) {
  const [start, sent, ends] = [
    Date.now(),
    [] as { at: number; text: string }[],
    [] as (string | undefined)[],
  ];
  const transportLayer = {
    send: (_: unknown, bytes: Buffer) =>
      Promise.resolve(void sent.push({ at: (Date.now() - start) / 1000, text: String(bytes) })),
    isOpen: () => true,
    sentBy: () => ({ host: '192.0.2.9', port: 5060 }),
  };
  const resolver = {
    srv: () => Promise.resolve([]),
    addresses: () => Promise.resolve([]),
    refusalOf: () => undefined,
  };
  const media = new SdpNegotiator({
    ip: '192.0.2.9',
    port: 2,
    srtp: false,
    silenceMs: 1,
    mayReach: () => true,
    connect: () => {},
  });
  let session: InviteSession | undefined;
  const transactions: Transactions = new Transactions(
    transportLayer,
    {
      request(transaction) {
        if (session) return session.handle(transaction);
        const listener = {
          ended: (fault?: string) => void ends.push(fault),
          onDtmf: () => {},
          refer: async () => false,
        };
        session = new InviteSession(
          Dialog.answering({ transactions, resolver }, transaction),
          media,
          listener,
          new Map(),
        );
        session.accept(transaction);
      },
      hasDialog: () => false,
      ack: (ack) => session?.acknowledge(ack),
    },
    createLogger(parseSettings({ CARILLON_LOG_LEVEL: 'silent' }), 'test'),
  );
  const receive = (lines: string[], body = '') =>
    transactions.receive(Buffer.from([...lines, 'c: application/sdp', '', body].join('\r\n')), flow);
  const request = (method: string, cseq: number, more: string[] = [], body = '') =>
    receive(
      [
        `${method} sip:c SIP/2.0`,
        `v: SIP/2.0/UDP 192.0.2.1;branch=${method}${cseq}`,
        'f: <sip:a@192.0.2.1>;tag=1',
        't: <sip:c>',
        'i: 1',
        `CSeq: ${cseq} ${method}`,
        ...more,
      ],
      body,
    );
  request('INVITE', 1, headers, SDP);
  return {
    ends,
    request,
    times: (first: string) => sent.filter(({ text }) => text.startsWith(first)).map(({ at }) => at),
    respond(status: number) {
      const last = parseMessage(Buffer.from(sent.findLast(({ text }) => text.startsWith('INVITE'))!.text));
      receive(
        [
          `SIP/2.0 ${status} X`,
          ...last.headers.entries
            .filter(([name]) => /^(Via|From|To|Call-ID|CSeq)$/.test(name))
            .map((header) => header.join(': ')),
        ],
        SDP,
      );
    },
  };
}

const pass = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

test('an answer is repeated at doubling intervals, and hung up when no ACK has come in 32 seconds', async () => {
  const call = answered();
  await pass(32);
  expect(call.times('SIP/2.0 200')).toEqual([0, 0.5, 1.5, 3.5, 7.5, 11.5, 15.5, 19.5, 23.5, 27.5, 31.5]);
  expect([call.times('BYE'), call.ends]).toEqual([[32], ['The answer was never acknowledged.']]);
});

test('a peer that is to refresh the session keeps it by UPDATE, and loses it by silence', async () => {
  const timer = ['Supported: timer', 'Session-Expires: 90'];
  const call = answered(...timer);
  call.request('ACK', 1);
  await pass(45);
  call.request('UPDATE', 2, timer);
  await pass(60);
  expect([call.times('INVITE'), call.times('BYE'), call.ends]).toEqual([
    [],
    [105],
    ['The session timer ran out.'],
  ]);
});

test('for a peer that cannot, it refreshes at half time, until the peer has forgotten the call', async () => {
  const call = answered('Session-Expires: 100');
  call.request('ACK', 1);
  await pass(50);
  call.request('INVITE', 2, [], SDP);
  call.respond(200);
  await pass(50);
  call.respond(481);
  await pass(0);
  expect([call.times('INVITE'), call.times('SIP/2.0 491'), call.times('ACK'), call.times('BYE')]).toEqual([
    [50, 100],
    [50],
    [50, 100],
    [100],
  ]);
});

test("a proxy's challenge is met by the first algorithm that is known", () => {
  const challenges = ['SHA-512-256', 'SHA-256', 'MD5'].map((algorithm): [string, string] => [
    'Proxy-Authenticate',
    `Digest realm="r", nonce="n", algorithm=${algorithm}`,
  ]);
  const request = { method: 'INVITE', uri: 'sip:b', headers: new Headers(), body: '' };
  const credentials = authorize(
    request,
    { status: 407, reason: '', headers: new Headers(challenges), body: '' },
    { username: 'u', password: 'p' },
  );
  const sha = (text: string) => hash('sha256', text);
  expect(credentials).toEqual([
    'Proxy-Authorization',
    `Digest realm="r", nonce="n", username="u", uri="sip:b", response="${sha(`${sha('u:r:p')}:n:${sha('INVITE:sip:b')}`)}", algorithm=SHA-256`,
  ]);
});
