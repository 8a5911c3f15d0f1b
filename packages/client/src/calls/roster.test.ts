import type { Call, CallEvent } from '@carillon/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Roster } from './roster.js';

const LAST = 12;

const member = (version: number) => ({
  identity: `user${version % 3}`,
  domain: null,
  name: `as of ${version}`,
});
const header = (version: number) => ({
  id: 'call',
  version,
  status: version === LAST ? 'finished' : 'ongoing',
});
const eventAt = (version: number) => ({ call: header(version), member: member(version) }) as CallEvent;

function snapshotAt(version: number) {
  const members = new Map(
    Array.from({ length: version }, (_, index) => [member(index + 1).identity, member(index + 1)]),
  );
  return { ...header(version), members: [...members.values()] } as Call;
}

test('in whatever order events and snapshots come, however often, the roster is a true version that only rises', async () => {
  const arrivals = fc.array(
    fc.record({ version: fc.integer({ min: 1, max: LAST }), snapshot: fc.nat(5).map((n) => n === 0) }),
    { maxLength: 60, size: 'max' },
  );
  const property = fc.property(arrivals, (script) => {
    const roster = new Roster(snapshotAt(1));
    let newestEvent = 0;
    for (const { version, snapshot } of script) {
      const before = roster.call.version;
      if (snapshot) roster.applySnapshot(snapshotAt(version));
      else roster.applyEvent(eventAt(version));
      if (!snapshot) newestEvent = Math.max(newestEvent, version);
      expect(roster.call.version).toBeGreaterThanOrEqual(snapshot ? Math.max(before, version) : before);
      expect(roster.call).toEqual(snapshotAt(roster.call.version));
      expect(roster.behind).toBe(newestEvent > roster.call.version);
    }
  });
  await fc.assert(property, { seed: 20_261_220, numRuns: 200 });
});

test('events that come early are applied when the gap closes', () => {
  const roster = new Roster(snapshotAt(1));
  expect([4, 3, 2, 2].map((version) => roster.applyEvent(eventAt(version)).length)).toEqual([0, 0, 3, 0]);
});

test('a finished call never changes again', () => {
  const roster = new Roster(snapshotAt(LAST));
  roster.applyEvent(eventAt(LAST + 1));
  roster.applySnapshot(snapshotAt(LAST + 2));
  expect([roster.call, roster.behind]).toEqual([snapshotAt(LAST), false]);
});

test('no event is applied to a partial snapshot, even one that came before it', () => {
  const partial = { ...snapshotAt(3), members: [] };
  const roster = new Roster({ ...partial, version: 2 }, ({ members }) => members.length === 0);
  roster.applyEvent(eventAt(4));
  roster.applySnapshot(partial);
  expect([roster.call.version, roster.behind]).toEqual([3, true]);
  roster.applySnapshot(snapshotAt(4));
  expect(roster.call).toEqual(snapshotAt(4));
});
