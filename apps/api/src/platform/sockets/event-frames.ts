import { isDeepStrictEqual } from 'node:util';
import type { BatchedEvent, CallEvent } from '@carillon/protocol';

/** Fewer departures than this are sent with the `call.finished` that caused them. */
const DEPARTURES_LISTED = 10;
const EVENTS_PER_BATCH = 200;

// Most sockets of a call get the same events, so each frame is serialised once.
const singles = new WeakMap<CallEvent, Buffer>();
/** By their last event. */
const batches = new WeakMap<CallEvent, { events: CallEvent[]; frames: Buffer[] }[]>();
/** An event as it is written after `previous`. */
const pieces = new WeakMap<CallEvent, { previous: CallEvent | undefined; text: string }>();

function single(event: CallEvent): Buffer {
  return singles.get(event) ?? singles.set(event, Buffer.from(JSON.stringify(event))).get(event)!;
}

function shortened(event: CallEvent, previous: CallEvent | undefined): BatchedEvent {
  const { call, author, affected_user, ...rest } = event;
  const follows =
    previous && isDeepStrictEqual({ ...previous.call, version: previous.call.version + 1 }, call);
  return {
    ...rest,
    ...(!follows && { call }),
    ...(!isDeepStrictEqual(author, affected_user) && { author }),
    ...((affected_user === null) !== (event.member === null) && { affected_user }),
  };
}

function piece(event: CallEvent, previous: CallEvent | undefined): string {
  const known = pieces.get(event);
  if (known && known.previous === previous) return known.text;
  const text = JSON.stringify(shortened(event, previous));
  pieces.set(event, { previous, text });
  return text;
}

/** How many events before the one at `index` only say what its `call.finished` implies. */
function impliedBy(events: CallEvent[], index: number): number {
  const { event, call, reason } = events[index]!;
  if (event !== 'call.finished') return 0;
  const isImplied = (earlier: CallEvent | undefined, distance: number): boolean =>
    earlier?.call.id === call.id &&
    earlier.call.version === call.version - distance &&
    (earlier.member?.state === 'left'
      ? earlier.reason === reason && !earlier.to_audience
      : earlier.member?.state === 'missed' && earlier.reason === 'cancelled');
  let count = 0;
  while (isImplied(events[index - count - 1], count + 1)) count++;
  return count < DEPARTURES_LISTED ? 0 : count;
}

function batched(events: CallEvent[]): Buffer[] {
  const kept: { event: CallEvent; skipped: number }[] = [];
  for (const [index, event] of events.entries()) {
    const skipped = impliedBy(events, index);
    kept.length -= skipped;
    kept.push({ event, skipped });
  }
  const frames: Buffer[] = [];
  for (let start = 0; start < kept.length; start += EVENTS_PER_BATCH) {
    const texts = kept
      .slice(start, start + EVENTS_PER_BATCH)
      .map(({ event, skipped }, index, part) =>
        skipped > 0 ? JSON.stringify({ ...event, skipped }) : piece(event, part[index - 1]?.event),
      );
    frames.push(Buffer.from(`{"event":"session.events","events":[${texts.join()}]}`));
  }
  return frames;
}

/** The frames that carry these events to one socket. */
export function eventFrames(events: CallEvent[], takesBatches: boolean): Buffer[] {
  if (!takesBatches || events.length === 1) return events.map(single);
  const last = events.at(-1)!;
  const known = batches.get(last) ?? [];
  const same = known.find(
    (other) =>
      other.events.length === events.length && other.events.every((event, index) => event === events[index]),
  );
  if (same) return same.frames;
  const frames = batched(events);
  batches.set(last, [{ events, frames }, ...known.slice(0, 3)]);
  return frames;
}
