import assert from 'node:assert/strict';
import type { Member } from '@carillon/protocol';
import type { HomeEvent, HomeMember } from './commands.js';
import { testChannel } from './commands.fixture.js';
import type { NewEvent } from './draft.js';
import { RING_MS } from './model.fixture.js';
import { REMOTE } from './roles-model.fixture.js';
import { type CallRecord, isActive, type MemberRecord } from './state.js';
import { checkEventSequence } from './event-sequence.fixture.js';
import { startCall, type Transition, transition } from './transition.js';
import { callView } from './views.js';

const HOME = 'home.example';

/** At the peer, the remote user is the local one. */
function userAtPeer(id: string) {
  return { id, identity: id, domain: id === REMOTE ? null : HOME, name: id, guest: false };
}

const timeOf = (text: string | null) => (text === null ? null : Date.parse(text));

function memberAtPeer(member: MemberRecord, { kind, role, permissions }: Member): HomeMember {
  const user = userAtPeer(member.user.id);
  return {
    ...member,
    user,
    rights: { kind, role, permissions, breakoutId: member.breakoutId },
    legs: member.legs.map((leg) => ({ ...leg, device: { id: leg.id, newLegId: leg.id } })),
    ring: member.state === 'ringing' ? { user, availability: 'available', timeoutMs: RING_MS } : undefined,
  };
}

/** What a mirror must show as its home does. */
function shared(call: CallRecord) {
  const { members, ends_at, breakouts, breakouts_end_at, viewer_count } = callView(call);
  const roster = members
    .filter((_, index) => isActive(call.members[index]!))
    .map(({ identity, state, legs, kind, role, permissions, breakout_id }) => [
      identity,
      { state, legs: legs.length, kind, role, permissions, breakout_id },
    ]);
  return { roster: Object.fromEntries(roster), ends_at, breakouts, breakouts_end_at, viewer_count };
}

/** The peer's copy of a call, which gets the home's events by the `mirror` command. */
export class Mirror {
  call: CallRecord;
  readonly events: NewEvent[];
  #queued: HomeEvent[] = [];
  /** Whether it has had every event, in order. */
  #faithful = true;

  constructor({ id, kind, type, startedById, members }: CallRecord, now: number) {
    const users = kind === 'direct' ? members.map(({ user }) => userAtPeer(user.id)) : [];
    const home = { domain: HOME, callId: id, startedById, users };
    const channel = testChannel({ kind });
    const started = startCall(
      { id: 'mirror', accountSid: 'AC', channel, type, caller: null, rings: [], home },
      now,
    );
    this.call = started.call;
    this.events = started.events;
  }

  enqueue({ call: { startedById }, events, subjects }: Transition) {
    for (const [
      index,
      { event, call, author, member, reason, text, breakout_id, broadcast },
    ] of events.entries()) {
      const { kind, type, status, lobby, locked } = call;
      this.#queued.push({
        event,
        header: {
          kind,
          type,
          status,
          lobby,
          locked,
          startedById,
          hostId: call.host?.identity ?? null,
          cutOff: [],
        },
        schedule: {
          endsAt: timeOf(call.ends_at),
          breakouts: call.breakouts,
          breakoutsEndAt: timeOf(call.breakouts_end_at),
        },
        author: author ? userAtPeer(author.identity) : undefined,
        member: subjects[index] && memberAtPeer(subjects[index], member!),
        reason,
        text,
        sentAt: undefined,
        scope: { breakout_id, broadcast },
      });
    }
  }

  /** Delivers the queued events, and returns the mirror's own. A `faulty` home drops one and reverses the rest. */
  deliver(home: CallRecord, faulty: boolean, now: number) {
    const updates = faulty ? this.#queued.slice(1).reverse() : this.#queued;
    this.#queued = [];
    this.#faithful &&= !faulty;
    const { call, events } = transition(this.call, { type: 'mirror', updates, groupChannelId: 'group' }, now);
    this.call = call;
    this.events.push(...events);

    checkEventSequence(this.events);
    if (!this.#faithful) return events;
    if (home.status === 'finished') assert.equal(call.status, 'finished', 'a mirror ends with its home');
    if (call.status !== 'finished')
      assert.deepEqual(shared(call), shared(home), "a mirror has its home's roster, rights and rooms");
    return events;
  }
}
