// What to tell a member when their call changes.
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { wasMovedToAudience } from '../audience/roles.js';
import { fullName, keyOf, roomName } from '../components/names.js';
import { type CallText, CONTROLS } from '../text.js';

/** In a larger call, connections come and go too often to mention. */
const MAX_MEMBERS_FOLLOWED = 30;

export type CallSnapshot = Pick<CallSession, 'info' | 'members' | 'twoParty' | 'changedByThisUser'> & {
  me: Member;
};

/** By topic. A newer sentence replaces the one on its topic, and an empty one takes it away. */
type Sentences = Record<string, string | undefined>;

const isHost = (member: Member | undefined): boolean => member?.role === 'host' && member.state === 'joined';

function describeRights(before: Member, now: Member, text: CallText): string | undefined {
  const changed = CONTROLS.filter((name) => before.permissions[name] !== now.permissions[name]);
  if (before.role === now.role)
    return (
      changed.map((name) => (now.permissions[name] ? text.gained : text.lacks)[name]).join(' ') || undefined
    );
  if (now.role === 'viewer') return `${text.nowInAudience} ${text.youAre.viewer}`;
  const isOnStage = before.role === 'viewer' && now.role === 'participant';
  // A role from a newer server has no text.
  const role = isOnStage ? text.nowOnStage : (text.youAre[now.role] ?? '');
  const gainedDevice = changed.some((name) => name.startsWith('publish') && now.permissions[name]);
  return gainedDevice ? `${role} ${text.devicesStayOff}` : role;
}

function describeRoom({ info, me }: CallSnapshot, text: CallText): string {
  const room = info.breakouts.find(({ id }) => id === me.breakoutId);
  return room ? text.movedTo(roomName(room, text)) : text.movedBack;
}

export const topicOf = (member: Member): string => `member ${keyOf(member)}`;

/** Undefined unless their ring has ended with no answer, and was not withdrawn. */
export function describeUnanswered(member: Member, text: CallText): string | undefined {
  const { state, reason } = member;
  if ((state !== 'missed' && state !== 'rejected') || reason === 'cancelled') return undefined;
  const name = fullName(member);
  if (reason === 'rejected') return text.inviteeDeclined(name);
  if (reason === 'timeout') return text.inviteeSilent(name);
  return reason === 'busy' ? text.inviteeBusy(name) : text.inviteeUnreachable(name);
}

function describeOthers(before: CallSnapshot, now: CallSnapshot, text: CallText): Sentences {
  const earlier = new Map(before.members.map((member) => [keyOf(member), member]));
  const said: Sentences = {};
  for (const member of now.members) {
    const was = earlier.get(keyOf(member));
    if (member === was || samePerson(member, now.me)) continue;
    const { state, reason } = member;
    const name = fullName(member);
    if (isHost(member) && !isHost(was) && !now.twoParty)
      said['host'] = samePerson(member, now.info.host) ? text.isNowTheHost(name) : text.isNowAHostToo(name);
    if (state === was?.state) continue;
    const topic = topicOf(member);
    if (state === 'joined' || state === 'ringing') said[topic] = '';
    else if (was?.state === 'joined') {
      if (state === 'removed') said[topic] = text.wasRemoved(name);
      else if (wasMovedToAudience(was, member)) said[topic] = text.movedToAudience(name);
      else if (reason === 'connection_lost' && now.members.length <= MAX_MEMBERS_FOLLOWED)
        said[topic] = text.lostConnection(name);
    } else if (was?.state !== 'waiting' && samePerson(member.invitedBy, now.me))
      said[topic] = describeUnanswered(member, text);
  }
  return said;
}

/** For a member who has just come in or reloaded the page. */
export function describeArrival(now: CallSnapshot, justJoined: boolean, text: CallText): Sentences {
  const { me, members, twoParty } = now;
  const hasCompany = members.some(({ state, joinedAt }) => state === 'joined' && joinedAt !== me.joinedAt);
  const takesOver = justJoined && hasCompany && !twoParty && samePerson(me, now.info.host);
  return {
    rights: me.role === 'viewer' ? text.youAre.viewer : takesOver ? text.youAreTheHost : undefined,
    room: me.breakoutId === null ? undefined : describeRoom(now, text),
  };
}

export function describeChanges(before: CallSnapshot, now: CallSnapshot, text: CallText): Sentences {
  const { me, info } = now;
  const said: Sentences = {};
  if (!now.twoParty || before.me.role === me.role) said['rights'] = describeRights(before.me, me, text);
  if (info.kind === 'direct') return said;

  if (!samePerson(before.info.host, info.host) && before.info.host) {
    // A call that is ending loses its host first.
    const ending = now.members.some(({ reason }) => reason === 'ended' || reason === 'expired');
    said['host'] = info.host || ending || now.twoParty ? '' : text.noHostNow;
  } else if (!before.info.host && info.host) said['host'] = '';
  if (me.breakoutId !== before.me.breakoutId) said['room'] = describeRoom(now, text);

  if (!now.changedByThisUser) {
    if (info.locked !== before.info.locked) said['lock'] = info.locked ? text.nowLocked : text.nowUnlocked;
    if (info.lobby !== before.info.lobby) said['lobby'] = info.lobby ? text.lobbyNowOn : text.lobbyNowOff;
    if (before.me.handRaisedAt && !me.handRaisedAt && before.me.role === me.role)
      said['hand'] = text.yourHandWasLowered;
    const [hadRooms, hasRooms] = [before.info.breakouts.length > 0, info.breakouts.length > 0];
    if (hadRooms !== hasRooms && me.breakoutId === null)
      said['room'] ??= hasRooms ? text.breakoutsNowOpen : text.breakoutsNowClosed;
  }
  if (me.handRaisedAt && !before.me.handRaisedAt) said['hand'] = '';
  return { ...said, ...describeOthers(before, now, text) };
}
