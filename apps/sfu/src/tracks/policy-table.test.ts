import type { LegRule, MediaPolicy } from '@carillon/protocol/internal';
import { expect, test } from 'vitest';
import { PolicyTable } from './policy-table.js';

function policy(version: number, legIds: string[], rule: Partial<LegRule> = {}): MediaPolicy {
  const free: LegRule = {
    sources: ['microphone', 'camera'],
    host_muted: false,
    on_hold: false,
    breakout_id: null,
  };
  return { version, rules: [{ ...free, ...rule, leg_ids: legIds }] };
}

test('the newest rule of each leg wins, in whichever order they arrive', () => {
  const policies = [policy(5, ['a', 'b']), policy(6, ['a'], { sources: ['camera'] })];
  for (const order of [policies, policies.toReversed()]) {
    const table = new PolicyTable();
    for (const next of order) table.set(next);
    expect(['a', 'b'].map((leg) => table.forwards(leg, 'microphone'))).toEqual([false, true]);
  }
});

test('a replica of release 0.1.0 can mute, unmute and end a hold, but gives back no permission', () => {
  const table = new PolicyTable();
  const forwarded = () => (['microphone', 'camera'] as const).filter((source) => table.forwards('a', source));
  table.setHostMute('a', { on: true, version: 2 });
  expect(forwarded()).toEqual(['camera']);
  table.set(policy(5, ['a'], { sources: ['microphone'], on_hold: true }));
  table.setHostMute('a', { on: false, version: 5 });
  expect(forwarded()).toEqual([]);
  table.setHostMute('a', { on: false, version: 6 });
  expect(forwarded()).toEqual(['microphone']);
});

test('a leg that has ended is forgotten, but not while it has media here', () => {
  const table = new PolicyTable();
  table.set(policy(5, ['ended', 'sending', 'live'], { breakout_id: 'room' }));
  table.set(policy(7, ['new'], { breakout_id: 'room' }));
  table.setWhole(policy(6, ['live'], { breakout_id: 'room' }), new Set(['sending']));
  expect(table.legsIn('room')).toEqual(['sending', 'live', 'new']);
});
