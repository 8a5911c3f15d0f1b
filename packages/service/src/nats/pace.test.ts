import { type BodyOf, type FLEET, HEARTBEAT_MS, SLOW_HEARTBEAT_MS } from '@carillon/protocol/internal';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Bus } from './bus.js';
import { Pace } from './pace.js';

type Announcement = BodyOf<typeof FLEET.pace>;

/** How often an API replica announces the pace. */
const ANNOUNCEMENT_MS = 5000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp(role: 'sfu' | 'voice' = 'sfu') {
  const subscribe = vi.fn<Bus['subscribe']>();
  const onChange = vi.fn<() => void>();
  const pace = new Pace({ subscribe }, role, onChange);
  const announce = subscribe.mock.calls[0]![2] as (announcement: Announcement) => void;
  return { pace, onChange, announce };
}

test('a node beats fast until a replica allows otherwise', () => {
  expect(setUp().pace.periodMs(false, false)).toBe(HEARTBEAT_MS);
});

test.for([
  { node: 'an idle node that is alone', sfu: 1, busy: false, changing: false, ms: SLOW_HEARTBEAT_MS },
  { node: 'a busy node that is alone', sfu: 1, busy: true, changing: false, ms: SLOW_HEARTBEAT_MS },
  { node: 'an idle node among others', sfu: 2, busy: false, changing: false, ms: SLOW_HEARTBEAT_MS },
  { node: 'a busy node among others', sfu: 2, busy: true, changing: false, ms: HEARTBEAT_MS },
  { node: 'a lone node whose load is changing', sfu: 1, busy: true, changing: true, ms: HEARTBEAT_MS },
  { node: 'a node that has just emptied', sfu: 2, busy: false, changing: true, ms: HEARTBEAT_MS },
])('$node beats every $ms ms', ({ sfu, busy, changing, ms }) => {
  const { pace, announce } = setUp();
  announce({ allowed: true, nodes: { sfu } });
  expect(pace.periodMs(busy, changing)).toBe(ms);
});

test('only nodes of its own role could take its legs', () => {
  const { pace, announce } = setUp('voice');
  announce({ allowed: true, nodes: { sfu: 3, voice: 1 } });
  expect(pace.periodMs(true, false)).toBe(SLOW_HEARTBEAT_MS);
  announce({ allowed: true, nodes: { sfu: 1, voice: 2 } });
  expect(pace.periodMs(true, false)).toBe(HEARTBEAT_MS);
});

test('a busy node is woken, once, when a second node appears', () => {
  const { pace, onChange, announce } = setUp();
  announce({ allowed: true, nodes: { sfu: 1 } });
  expect(onChange).not.toHaveBeenCalled();
  announce({ allowed: true, nodes: { sfu: 2 } });
  announce({ allowed: true, nodes: { sfu: 3 } });
  expect(onChange).toHaveBeenCalledOnce();
  expect(pace.periodMs(true, false)).toBe(HEARTBEAT_MS);
});

test('a node is woken, and beats fast, when a replica withdraws the permission', () => {
  const { pace, onChange, announce } = setUp();
  announce({ allowed: true, nodes: { sfu: 1 } });
  announce({ allowed: false, nodes: { sfu: 1 } });
  expect(onChange).toHaveBeenCalledOnce();
  expect(pace.periodMs(false, false)).toBe(HEARTBEAT_MS);
});

test('the permission outlasts one lost announcement, and lapses when the replicas say no more', () => {
  const { pace, announce } = setUp();
  announce({ allowed: true, nodes: { sfu: 1 } });
  vi.advanceTimersByTime(2 * ANNOUNCEMENT_MS);
  expect(pace.periodMs(false, false)).toBe(SLOW_HEARTBEAT_MS);
  vi.advanceTimersByTime(ANNOUNCEMENT_MS);
  expect(pace.periodMs(false, false)).toBe(HEARTBEAT_MS);
});
