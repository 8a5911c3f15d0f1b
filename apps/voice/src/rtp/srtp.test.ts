import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ProtectionProfileAes128CmHmacSha1_80,
  RtpHeader,
  RtpPacket,
  SrtcpSession,
  SrtpSession,
} from 'werift-rtp';
import { Rtcp } from './rtcp.js';
import { deriveKeys, SrtpContext } from './srtp.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** The master key and salt of RFC 3711, appendix B.3, which libsrtp's test driver also uses. */
const MASTER = hex('E1F97A0D3E018BE0D64FA32C06DE4139 0EC675AD498AFEEBB6960B3AABE6');
const KEY = MASTER.toString('base64');

function protect(sender: SrtpContext, fields: Partial<RtpHeader>, payload: Buffer) {
  const header = new RtpHeader(fields);
  return sender.protectRtp(header.serialize(header.serializeSize), payload);
}

/** Packets whose payload is their position. The sequence number wraps at position 536. */
function stream(length: number, sender = new SrtpContext(KEY), ssrc = 1, first = 65_000) {
  return Array.from({ length }, (_, at) =>
    protect(sender, { ssrc, sequenceNumber: (first + at) & 0xffff }, Buffer.from(String(at))),
  );
}

const positionIn = (receiver: SrtpContext, packet: Buffer) =>
  Number(RtpPacket.deSerialize(receiver.unprotectRtp(packet)).payload);

test('session keys are those of RFC 3711, appendix B.3', () => {
  expect(deriveKeys(MASTER, 'rtp')).toEqual({
    cipherKey: hex('C61E7A93744F39EE10734AFE3FF7A087'),
    salt: hex('30CBBC08863D8C85D49DB34A9AE1'),
    authKey: hex('CEBE321F6FF7716B6FD4AB49AF256A156D38BAA4'),
  });
});

test("an RTP packet is protected as in libsrtp's reference vector", () => {
  const [header, payload] = [hex('800f1234 decafbad cafebabe'), Buffer.alloc(16, 0xab)];
  const expected = Buffer.concat([header, hex('4e55dc4ce79978d88ca4d215949d2402 b78d6acc99ea179b8dbb')]);
  expect(new SrtpContext(KEY).protectRtp(header, payload)).toEqual(expected);
  expect(new SrtpContext(KEY).unprotectRtp(expected)).toEqual(Buffer.concat([header, payload]));
});

test("an RTCP packet is protected as in libsrtp's reference vector", () => {
  const plain = Buffer.concat([hex('81c8000b cafebabe'), Buffer.alloc(16, 0xab)]);
  const expected = hex('81c8000b cafebabe 7128035be487b9bdbef89041f977a5a8 80000001 993e08cd54d6c1230798');
  expect(new SrtpContext(KEY).protectRtcp(plain)).toEqual(expected);
  expect(new SrtpContext(KEY).unprotectRtcp(expected)).toEqual(plain);
});

test('it agrees byte for byte with werift-rtp, across a wrap and with CSRCs and extensions', () => {
  const [key, salt] = [MASTER.subarray(0, 16), MASTER.subarray(16)];
  const config = {
    profile: ProtectionProfileAes128CmHmacSha1_80,
    keys: { localMasterKey: key, localMasterSalt: salt, remoteMasterKey: key, remoteMasterSalt: salt },
  } as const;
  const [otherRtp, otherRtcp] = [new SrtpSession(config), new SrtcpSession(config)];
  const [sender, receiver] = [new SrtpContext(KEY), new SrtpContext(KEY)];
  for (let at = 0; at < 40; at++) {
    const fields = {
      ssrc: 0xfedc_ba98,
      sequenceNumber: (65_520 + at) & 0xffff,
      csrc: Array<number>(at % 3).fill(7),
      extensions: at % 2 ? [{ id: 1, payload: Buffer.of(at) }] : [],
    };
    const payload = Buffer.alloc(at * 5, at);
    const expected = otherRtp.encrypt(payload, new RtpHeader(fields));
    expect(protect(sender, fields, payload)).toEqual(expected);
    expect(RtpPacket.deSerialize(receiver.unprotectRtp(expected)).payload).toEqual(payload);
    const report = new Rtcp().report(fields.ssrc, at, 0);
    expect(sender.protectRtcp(report)).toEqual(otherRtcp.encrypt(report));
  }
});

test('a stream can still be read after a long gap in which its numbers wrapped, and with packets out of order', () => {
  const [packets, receiver] = [stream(1000), new SrtpContext(KEY)];
  const order = [0, 1, 900, 400, 901];
  expect(order.map((at) => positionIn(receiver, packets[at]!))).toEqual(order);
});

test('each SSRC has its own rollover counter', () => {
  const [sender, receiver] = [new SrtpContext(KEY), new SrtpContext(KEY)];
  const [wrapped, fresh] = [stream(600, sender, 1), stream(1, sender, 2, 64)];
  expect([wrapped[0]!, wrapped[599]!, fresh[0]!].map((packet) => positionIn(receiver, packet))).toEqual([
    0, 599, 0,
  ]);
  expect(positionIn(new SrtpContext(KEY), fresh[0]!)).toBe(0);
});

test('a peer that jumps far ahead before its first wrap can still be read', () => {
  const receiver = new SrtpContext(KEY);
  const packets = [10, 60_000].flatMap((first) => stream(1, new SrtpContext(KEY), 1, first));
  expect(packets.map((packet) => positionIn(receiver, packet))).toEqual([0, 0]);
});

test('packets that fail authentication do not move the rollover counter', () => {
  const [packets, receiver] = [stream(2), new SrtpContext(KEY)];
  receiver.unprotectRtp(packets[0]!);
  for (const sequence of [20_000, 45_000]) {
    const changed = Buffer.from(packets[0]!);
    changed.writeUInt16BE(sequence, 2);
    expect(() => receiver.unprotectRtp(changed)).toThrow('authentication');
  }
  expect(positionIn(receiver, packets[1]!)).toBe(1);
});

test.for([
  ['unprotectRtp', stream(1)[0]!],
  ['unprotectRtcp', new SrtpContext(KEY).protectRtcp(new Rtcp().report(1, 0, 0))],
] as const)('%s refuses a packet with any bit changed, or cut short anywhere', async ([method, packet]) => {
  const receiver = new SrtpContext(KEY);
  await fc.assert(
    fc.property(fc.nat(packet.length - 1), fc.nat(7), (at, bit) => {
      const changed = Buffer.from(packet);
      changed[at]! ^= 1 << bit;
      expect(() => receiver[method](changed)).toThrow('authentication');
      expect(() => receiver[method](packet.subarray(0, at))).toThrow(/authentication|too short/);
    }),
    { seed: 3711, numRuns: 200 },
  );
  expect(receiver[method](packet).subarray(0, 8)).toEqual(packet.subarray(0, 8));
});

test('a stream that another node has been receiving is read although its sequence number has wrapped', () => {
  const last = stream(1000).at(-1)!;
  expect(() => new SrtpContext(KEY).unprotectRtp(last)).toThrow('authentication');
  expect(String(new SrtpContext(KEY, true).unprotectRtp(last).subarray(12))).toBe('999');
});
