import type { Standby, Want } from '@carillon/protocol';
import { expect, test } from 'vitest';
import type { Slot } from './plan.js';
import { wantsOfPath, wantsOfStandby } from './standby-plan.js';

const slot = (leg_id: string): Slot => ({
  slot: leg_id,
  leg_id,
  track_id: 'now',
  source: 'camera',
  height: 360,
  muted: false,
});
const standby = (leg_id: string, shares_node: boolean): Standby => ({
  leg_id,
  shares_node,
  tracks: [{ id: 'next', source: 'camera' }],
});
const PLAN = ['near', 'far', 'phone'].map(slot);
const STANDBYS = [standby('near', true), standby('far', false)];
const named = (wants: Want[]) =>
  wants.map(({ leg_id, track_id, paused }) => `${leg_id} ${track_id}${paused ? ' paused' : ''}`);

test('a standby waits for the next track of whoever moves with it, and holds the present track of the rest', () => {
  expect(named(wantsOfStandby(PLAN, STANDBYS))).toEqual(['near next', 'far now paused', 'phone now paused']);
});

test('a path also waits for the next track of a sender on another node', () => {
  expect(named(wantsOfPath(PLAN, STANDBYS, () => false, false))).toEqual([
    'near now',
    'far now',
    'far next',
    'phone now',
  ]);
});

test('a standby that has just been put to use does not ask for a track on the lost node', () => {
  const has = (key: string) => key.includes('near') && key.includes('next');
  expect(named(wantsOfPath(PLAN.slice(0, 1), STANDBYS, has, true))).toEqual(['near next']);
});
