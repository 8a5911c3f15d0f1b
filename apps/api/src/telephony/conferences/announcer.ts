// Each line plays a conference's beeps and announcements to its own party. A member in a browser has no line, so one
// more line, the announcer, joins the call and plays them there. Phones do not subscribe to it.
import type { Cue } from '@carillon/protocol/internal';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import type { Conference, Prisma } from '../../generated/client.js';
import type { Turn } from '../interpreter/draft.js';
import { type Activity, newScript, roomIn } from '../interpreter/state.js';
import { createLine } from '../store/create-call.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { tellOfAnnouncement } from './events.js';

/** The address of its member. */
export const ANNOUNCER = 'announcer:';
/** It stays for a while, since beeps tend to come together and joining takes a moment. */
const LINGER_MS = 10_000;
const JOIN_DEADLINE_MS = 10_000;

/** The members of a call who are users, and not phones. */
export function usersIn(callId: string): Prisma.MemberWhereInput {
  return { callId, state: 'joined', user: { domain: { not: PHONE_DOMAIN } } };
}

/** Says whether there was anyone to play it to. With `announces`, that conference is told when it has been played. */
export async function playToUsers(
  transaction: TwimlTransaction,
  conference: Conference,
  cues: Cue[],
  announces?: string,
): Promise<boolean> {
  const { sid: parentSid, accountSid, callId } = conference;
  if (!callId || (await transaction.tx.member.count({ where: usersIn(callId) })) === 0) return false;
  const { sid } =
    (await transaction.tx.twimlCall.findFirst({
      where: { parentSid, endedAt: null },
      select: { sid: true },
    })) ??
    (await createLine(
      transaction,
      { accountSid, parentSid, direction: null, from: '', to: '' },
      {
        origin: { is: 'announcer', callId },
        main: newScript('main', [], { is: 'announce', idleSince: null }),
        room: { ...roomIn(conference), muted: false, deaf: true },
      },
    ));
  await transaction.post(sid, { is: 'overlay', cues, announces });
  return true;
}

/** For something that reached an announcer just as it left. */
export async function playByAnother(turn: Turn, cues: Cue[], announces: string | undefined): Promise<void> {
  const conference = await turn.tx.conference.findUnique({ where: { sid: turn.line.parentSid ?? '' } });
  const taken = conference && (await playToUsers(turn, conference, cues, announces));
  if (!taken && announces) await endAnnouncement(turn, announces);
}

/** The event waits for users and phones alike: the announcer leaves it to a participant, behind that one's own copy. */
export async function endAnnouncement(turn: Turn, conferenceSid: string): Promise<void> {
  const participant =
    turn.state.origin.is === 'announcer' &&
    (await turn.tx.participant.findFirst({
      where: { conferenceSid, connected: true },
      orderBy: { createdAt: 'asc' },
    }));
  if (participant) await turn.post(participant.sid, { is: 'overlay', cues: [], announces: conferenceSid });
  else await tellOfAnnouncement(turn, conferenceSid, 'announcement-end');
}

export async function stepAnnounce(turn: Turn, activity: Activity & { is: 'announce' }): Promise<void> {
  const { line, state, facts, now } = turn;
  const { origin, room, overlays } = state;
  await turn.answer();
  if (origin.is !== 'announcer' || !room) return turn.hangUp();
  const seat = facts.legs.find(({ id }) => id === room.legId);
  activity.idleSince = overlays.length > 0 ? null : (activity.idleSince ?? now);
  const over =
    seat?.live === false ||
    (!seat?.joined && turn.reached(line.createdAt.getTime() + JOIN_DEADLINE_MS)) ||
    (activity.idleSince !== null && turn.reached(activity.idleSince + LINGER_MS)) ||
    (await turn.tx.member.count({ where: usersIn(origin.callId) })) === 0;
  if (over) turn.hangUp();
}
