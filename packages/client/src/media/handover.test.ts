import type { types } from 'mediasoup-client';
import { expect, test } from 'vitest';
import { Handover } from './handover.js';

/** Returns when the switch is made. Each consumer delivers a frame every 20 ms during its span. */
function switchAt(
  kind: 'audio' | 'video',
  spans: { old: [number, number]; next: [number, number] },
  {
    lost = false,
    keepsLastFrame = true,
    connected = true,
    level = (() => 0) as (now: number) => number,
  } = {},
) {
  let now = 0;
  const consumer = ([from, to]: [number, number]) =>
    ({
      kind,
      rtpReceiver: {
        getSynchronizationSources: () =>
          now < from ? [] : [{ timestamp: 5000 + Math.min(now, to), audioLevel: level(now) }],
      },
    }) as unknown as types.Consumer;
  const handover = new Handover(consumer(spans.old), consumer(spans.next), keepsLastFrame);
  while (now < 20_000 && !handover.isDue({ connected, lost }, now)) now += 20;
  return now;
}

const NEVER = Infinity;

test('a video that still plays is kept until its replacement has settled, or for as long as that delivers nothing', () => {
  expect(switchAt('video', { old: [0, NEVER], next: [300, NEVER] })).toBe(1220);
  expect(switchAt('video', { old: [0, NEVER], next: [NEVER, NEVER] })).toBe(20_000);
});

test('a voice changes over in a pause, but does not wait long for one', () => {
  const spans = { old: [0, NEVER], next: [0, NEVER] } as Parameters<typeof switchAt>[1];
  expect(switchAt('audio', spans, { level: (now) => (now < 1200 ? 0.3 : 0) })).toBe(1200);
  expect(switchAt('audio', spans, { level: () => 0.3 })).toBe(1520);
});

test('a lost video is replaced before the first new frame, only where the last one stays on screen', () => {
  const spans = { old: [0, 0], next: [400, NEVER] } as Parameters<typeof switchAt>[1];
  expect(switchAt('video', spans, { lost: true })).toBe(0);
  expect(switchAt('video', spans)).toBe(220);
  expect(switchAt('video', spans, { lost: true, keepsLastFrame: false })).toBe(400);
  expect(switchAt('video', spans, { lost: true, connected: false })).toBe(400);
});
