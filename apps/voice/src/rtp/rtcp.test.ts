// Reports are read by their offsets in RFC 3550, section 6.4, and not with the library that writes them.
import { expect, test } from 'vitest';
import { RtpHeader } from 'werift-rtp';
import { isRtcp, Rtcp } from './rtcp.js';

const [OWN, PEER] = [0x1111, 0x2222];
const [SR, RR, SDES, BYE] = [200, 201, 202, 203];
const START = Date.UTC(2026, 0, 1);

function typesIn(compound: Buffer) {
  const types = [];
  for (let at = 0; at < compound.length; at += 4 * (compound.readUInt16BE(at + 2) + 1))
    types.push(compound[at + 1]);
  return types;
}

function receiveAll(rtcp: Rtcp, numbers: number[]) {
  for (const number of numbers) {
    const header = new RtpHeader({ ssrc: PEER, sequenceNumber: number % 65_536, timestamp: number * 160 });
    rtcp.recordReceived(header, 8000, START + number * 20);
  }
}

/** The report block of a receiver report. */
const blockOf = (report: Buffer) => ({
  ssrc: report.readUInt32BE(8),
  fractionLost: report[12],
  lost: report.readIntBE(13, 3),
  highest: report.readUInt32BE(16),
  jitter: report.readUInt32BE(20),
  lastReport: report.readUInt32BE(24),
  delay: report.readUInt32BE(28),
});

test('a sender reports its time and counts, and becomes a receiver two reports after its last packet', () => {
  const rtcp = new Rtcp();
  for (const bytes of [160, 160, 160]) rtcp.recordSent(bytes);
  const report = rtcp.report(OWN, 480, START + 500);
  expect([4, 8, 12, 16, 20, 24].map((at) => report.readUInt32BE(at))).toEqual([
    OWN,
    START / 1000 + 2_208_988_800,
    2 ** 31,
    480,
    3,
    480,
  ]);
  expect([report, rtcp.report(OWN, 0, START), rtcp.report(OWN, 0, START, true)].map(typesIn)).toEqual([
    [SR, SDES],
    [SR, SDES],
    [RR, SDES, BYE],
  ]);
  expect([isRtcp(report), isRtcp(new RtpHeader({ payloadType: 101, marker: true }).serialize(12))]).toEqual([
    true,
    false,
  ]);
});

test("loss is counted across the wrap, and the peer's sender report is echoed", () => {
  const [rtcp, peer] = [new Rtcp(), new Rtcp()];
  receiveAll(rtcp, [65_532, 65_533, 65_535, 65_536, 65_538, 65_539]);
  peer.recordSent(160);
  const theirs = peer.report(PEER, 0, START);
  rtcp.receive(theirs, START);
  expect(blockOf(rtcp.report(OWN, 0, START + 500))).toEqual({
    ssrc: PEER,
    fractionLost: 64,
    lost: 2,
    highest: 65_539,
    jitter: 0,
    lastReport: theirs.readUInt32BE(10),
    delay: 32_768,
  });
});

test('a peer that restarts its numbers has lost nothing', () => {
  const rtcp = new Rtcp();
  receiveAll(rtcp, [900, 901, 500, 501]);
  expect(blockOf(rtcp.report(OWN, 0, START))).toMatchObject({ lost: 0, highest: 501 });
});
