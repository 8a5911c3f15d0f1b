import { describe, expect, test } from 'vitest';
import { newDevice, testChannel, testUser } from './commands.fixture.js';
import type { Command } from './commands.js';
import type { CallRecord } from './state.js';
import { startCall, transition } from './transition.js';
import { callView } from './views.js';

const START = 1e12;

const comer = (id: string) => ({ user: testUser(id), device: newDevice('laptop') });
const join = (id: string): Command => ({ type: 'join', ...comer(id), move: false });
const raise = (userId: string): Command => ({
  type: 'update_member',
  by: 'owner',
  userId,
  change: { role: 'participant' },
});

function leave(call: CallRecord, userId: string, reason: 'hangup' | 'connection_lost' = 'hangup'): Command {
  const { legs } = [...call.audience, ...call.members].find(({ user }) => user.id === userId)!;
  return { type: 'hangup', userId, legIds: legs.map(({ id }) => id), reason };
}

function after(call: CallRecord, ...commands: Command[]): CallRecord {
  return commands.reduce((before, command) => transition(before, command, START).call, call);
}

function webinar(first: string, ...later: string[]): CallRecord {
  const channel = testChannel({ ownerId: 'owner', defaultRole: 'viewer' });
  const { call } = startCall(
    {
      id: 'call',
      accountSid: 'AC',
      channel,
      type: 'video',
      caller: comer(first),
      rings: [],
      takesAudience: true,
    },
    START,
  );
  return after(call, ...later.map(join));
}

const rolesIn = (call: CallRecord) =>
  callView(call).members.map(({ identity, state, role }) => `${identity} ${state} ${role}`);

describe('drop_viewers', () => {
  const lifespans = (since: number, until: number) => ({
    memberMs: 30_000,
    callMs: 60_000,
    listening: { since, until },
  });

  test('drops only the silent, and raises no version', () => {
    const before = transition(webinar('owner', 'early'), join('late'), START + 20_000).call;
    const now = START + 31_000;
    const { call, events, viewerEvents } = transition(
      before,
      { type: 'drop_viewers', lifespans: lifespans(0, now) },
      now,
    );
    expect(viewerEvents).toMatchObject([
      { userId: 'early', sequence: 3, data: { event: 'viewer.left', reason: 'connection_lost' } },
    ]);
    expect([events, call.version, call.viewerCount]).toEqual([[], before.version, 1]);
  });

  test('does not count an outage as silence', () => {
    const now = START + 100_000;
    const command: Command = { type: 'drop_viewers', lifespans: lifespans(now - 10_000, now) };
    expect(transition(webinar('owner', 'viewer'), command, now).call.viewerCount).toBe(1);
  });

  test("closes a finished call's audience with the call's reason, once", () => {
    const finished = after(webinar('owner', 'a', 'b'), { type: 'end', by: 'owner' });
    const { call, viewerEvents } = transition(finished, { type: 'drop_viewers' }, START);
    expect(viewerEvents.map(({ data }) => [data.reason, data.viewer_count])).toEqual([
      ['ended', 1],
      ['ended', 0],
    ]);
    expect(call.version).toBe(finished.version);
    expect(transition(call, { type: 'drop_viewers' }, START).viewerEvents).toEqual([]);
  });
});

describe('a call with an audience', () => {
  test('does not expire while its viewers wait for the first speaker', () => {
    const now = START + 600_000;
    const lifespans = { memberMs: 30_000, callMs: 60_000, listening: { since: 0, until: now } };
    const { call } = transition(webinar('viewer'), { type: 'clean', lifespans }, now);
    expect([call.status, call.members, call.viewerCount]).toEqual(['ongoing', [], 1]);
  });

  test('waits for a last speaker who lost their connection, and ends with one who leaves', () => {
    const call = webinar('owner', 'viewer');
    expect(after(call, leave(call, 'owner', 'connection_lost')).status).toBe('ongoing');
    expect(after(call, leave(call, 'owner')).status).toBe('finished');
    expect(after(call, leave(call, 'viewer')).status).toBe('ongoing');
  });
});

describe("a webinar's owner", () => {
  test('is a participant after handing the host role on, and the host again when the new one leaves', () => {
    const call = after(webinar('owner', 'guest'), raise('guest'), {
      type: 'hand_over',
      by: 'owner',
      userId: 'guest',
    });
    expect(rolesIn(call)).toEqual(['owner joined participant', 'guest joined host']);
    expect(callView(call).members[0]!.permissions.publish_audio).toBe(true);
    expect(after(call, leave(call, 'guest')).hostId).toBe('owner');
  });

  test('is not shown as a viewer once they have left', () => {
    const call = after(webinar('owner', 'guest'), raise('guest'));
    expect(rolesIn(after(call, leave(call, 'owner')))[0]).toBe('owner left participant');
  });
});
