import assert from 'node:assert/strict';
import type { Call, CallEvent, MemberState } from '@carillon/protocol';

type EventWithoutId = Omit<CallEvent, 'id'>;
type Before = MemberState | 'absent';

const OUT: Before[] = ['absent', 'left', 'rejected', 'missed'];

/** The states in which each event may find its member, and those in which it may leave them. */
const STEPS: Partial<Record<CallEvent['event'], [Before[], MemberState[]]>> = {
  'call.incoming': [[...OUT, 'removed'], ['ringing']],
  'call.knocked': [OUT, ['waiting']],
  'call.turned_away': [['waiting'], ['left', 'rejected', 'removed']],
  'call.joined': [[...OUT, 'ringing', 'waiting'], ['joined']],
  'call.rejected': [['ringing'], ['rejected']],
  'call.missed': [
    [...OUT, 'removed', 'ringing'],
    ['missed', 'removed'],
  ],
  'call.hungup': [['joined'], ['left', 'removed']],
  'call.held': [['joined'], ['joined']],
  'call.resumed': [['joined'], ['joined']],
  'call.member_updated': [
    // A viewer who is removed was absent from the members.
    [...OUT, 'joined', 'waiting', 'ringing', 'removed'],
    ['joined', 'waiting', 'ringing', 'left', 'rejected', 'missed', 'removed'],
  ],
};

/** Checks a call's events against what integrators are promised, and returns the call that they add up to. */
export function checkEventSequence(events: EventWithoutId[]): Call {
  const members = new Map<string, Call['members'][number]>();
  for (const [index, { event, call, member, author }] of events.entries()) {
    assert.equal(call.version, index + 1, 'versions count from 1 with no gap');
    assert.equal(event === 'call.started', index === 0, 'call.started comes first, and once');
    assert.equal(
      event === 'call.finished',
      call.status === 'finished',
      'only call.finished shows a finished call',
    );
    assert.ok(event !== 'call.finished' || index === events.length - 1, 'nothing follows call.finished');
    assert.equal(member !== null, event in STEPS, `${event} has a member exactly if it is about one`);
    const host = members.get(`${call.host?.domain} ${call.host?.identity}`);
    if (host) members.set(`${host.domain} ${host.identity}`, { ...host, role: 'host' });
    if (!member) continue;

    const [from, to] = STEPS[event]!;
    const before = members.get(`${member.domain} ${member.identity}`)?.state ?? 'absent';
    // A removed member cannot join by themselves, but a host can transfer a call to them.
    const readmitted =
      event === 'call.joined' &&
      before === 'removed' &&
      author?.identity !== member.identity &&
      members.get(`${author?.domain} ${author?.identity}`)?.role === 'host';
    assert.ok(
      event !== 'call.member_updated' ||
        member.state === before ||
        (member.state === 'removed' && OUT.includes(before)),
      'an update changes no state, but to remove someone who has gone',
    );
    assert.ok(
      (from.includes(before) || readmitted) && to.includes(member.state),
      `${event} cannot take a member from ${before} to ${member.state}`,
    );
    assert.equal(
      member.legs.length > 0,
      ['joined', 'waiting'].includes(member.state),
      'a member has legs exactly while joined or in the lobby',
    );
    members.set(`${member.domain} ${member.identity}`, member);
  }
  const call = { ...events.at(-1)!.call, members: [...members.values()] };
  if (call.status === 'finished') {
    assert.ok(
      call.members.every(({ state }) => !['joined', 'ringing', 'waiting'].includes(state)),
      'nobody is left in a finished call',
    );
  }
  return call;
}
