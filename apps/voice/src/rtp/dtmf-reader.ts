// RFC 4733 gives each key press its own timestamp, a marker on its first packet and the end bit on its last three.
// Gateways and relays omit or misuse each of those, so no single one decides where a press begins.
import type { RtpHeader } from 'werift-rtp';
import { DTMF_DIGITS, END } from './dtmf-writer.js';
import { distance } from './sequence.js';

const REPORT_BYTES = 4;
const PRESSES_REMEMBERED = 4;
/** A press sends a packet every 20 to 50 ms. After this long with none, a marker starts a new one. */
const IDLE_MS = 500;
/** In sequence numbers. A packet further behind comes from a sender that has restarted its numbering. */
const MAX_MISORDER = 32;
/** The duration field's limit. A longer press goes on in a new segment (section 2.5.1.3). */
const MAX_SEGMENT = 0xffff;

type Header = Pick<RtpHeader, 'ssrc' | 'sequenceNumber' | 'timestamp' | 'marker'>;

/** One telephone event of one packet. */
interface Report extends Header {
  event: number;
  end: boolean;
  duration: number;
  atMs: number;
}

interface Press {
  latest: Report;
  reports: number;
  /** Unmarked updates that have come since its end, with its own timestamp. */
  updatesAfterEnd: number;
}

/** A packet may hold several presses that follow each other with no pause (section 2.5.1.5). Padding has no duration. */
function reportsIn(
  { ssrc, sequenceNumber, timestamp, marker }: Header,
  payload: Buffer,
  atMs: number,
): Report[] {
  const reports: Report[] = [];
  for (
    let at = 0;
    at + REPORT_BYTES <= payload.length && reports.length < PRESSES_REMEMBERED;
    at += REPORT_BYTES
  ) {
    const before = reports.at(-1);
    const duration = payload.readUInt16BE(at + 2);
    if (before && (!before.end || duration === 0)) break;
    reports.push({
      ssrc,
      sequenceNumber,
      timestamp: before ? (before.timestamp + before.duration) >>> 0 : timestamp,
      marker,
      event: payload[at]!,
      end: (payload[at + 1]! & END) > 0,
      duration,
      atMs,
    });
  }
  return reports;
}

/** Whether the timestamp falls within the press. Some senders give each packet its own timestamp. */
function overlaps(latest: Report, { timestamp, duration }: Report): boolean {
  const step = (timestamp - latest.timestamp) | 0;
  return step >= 0 && step <= Math.max(latest.duration, duration);
}

/** Whether a report continues a press of the same digit that has not ended. */
function continues({ latest, reports }: Press, report: Report): boolean {
  const { marker, duration, timestamp } = report;
  const idle = report.atMs - latest.atMs > IDLE_MS;
  const nextSegment =
    latest.duration > MAX_SEGMENT / 2 && (timestamp - latest.timestamp) >>> 0 <= MAX_SEGMENT;
  if (nextSegment && !idle && !report.end) return !marker || timestamp === latest.timestamp + latest.duration;
  // Its end packets were lost, or never sent.
  if (marker && (idle || (duration < latest.duration && reports > 1))) return false;
  // A relay may change the timestamp or the SSRC during a press, and an audio packet may come between two of its
  // packets.
  const adjacent = report.ssrc !== latest.ssrc || distance(report.sequenceNumber, latest.sequenceNumber) <= 2;
  const grows = report.end ? duration >= latest.duration : duration > latest.duration;
  return overlaps(latest, report) || (adjacent && grows && !idle) || (nextSegment && !marker);
}

/** Whether a report repeats a press of the same digit that has ended. */
function repeats(press: Press, report: Report): boolean {
  const { latest } = press;
  const idle = report.atMs - latest.atMs > IDLE_MS;
  if (report.end) return overlaps(latest, report) && !(report.marker && (idle || !latest.marker));
  // One update may have been overtaken by the end. Two are a new press, whose marker is missing.
  return !report.marker && report.timestamp === latest.timestamp && ++press.updatesAfterEnd < 2;
}

/** Turns telephone events into digits: one for each press, at its first packet. */
export class DtmfReader {
  /** The latest is first. */
  #presses: Press[] = [];

  /** Returns the digits whose presses begin in this packet. `nowMs` may come from any monotonic clock. */
  read(header: Header, payload: Buffer, nowMs: number): string {
    return reportsIn(header, payload, nowMs)
      .filter((report) => this.#begins(report))
      .map(({ event }) => DTMF_DIGITS[event] ?? '')
      .join('');
  }

  #begins(report: Report): boolean {
    const press = this.#presses.find(({ latest }) => latest.event === report.event);
    if (press && this.#isLate(press, report)) return false;
    const ended = press && (press.latest.end || press !== this.#presses[0]);
    if (press && (ended ? repeats(press, report) : continues(press, report))) {
      if (report.end || !ended) press.latest = report;
      press.reports++;
      return false;
    }
    const begun = { latest: report, reports: 1, updatesAfterEnd: 0 };
    this.#presses = [begun, ...this.#presses].slice(0, PRESSES_REMEMBERED);
    return true;
  }

  /** Whether the network has repeated or delayed a packet of a press that is known. */
  #isLate({ latest }: Press, report: Report): boolean {
    const newest = this.#presses[0]!.latest;
    const ahead = distance(report.sequenceNumber, newest.sequenceNumber);
    const recent = report.ssrc === newest.ssrc && report.atMs - newest.atMs <= IDLE_MS;
    // Some gateways give all the packets of a press one number.
    const duplicate = ahead === 0 && report.duration <= latest.duration && report.end === latest.end;
    return recent && (duplicate || (ahead < 0 && ahead >= -MAX_MISORDER));
  }
}
