// Each participant's call plays a conference's beeps and announcements to its own party. A user in a browser has no
// TwiML call, so an extra one, the announcer, joins the group call and plays them there. Phones do not subscribe to it.
import type { Cue } from '@carillon/protocol/internal';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import type { Conference, Prisma } from '../../generated/client.js';
import { newSid } from '../../platform/ids.js';
import { newConferenceLeg, newScript } from '../interpreter/state.js';
import { createCall } from '../store/create-call.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { reportAnnouncement } from './events.js';

/** The address of the announcer's member. */
export const ANNOUNCER = 'announcer:';

/** The joined members of a call who are not phones. */
export function usersIn(callId: string): Prisma.MemberWhereInput {
  return { callId, state: 'joined', user: { domain: { not: PHONE_DOMAIN } } };
}

/** Returns false if the group call has no users. The conference `announces` gets `announcement-end` afterwards. */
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
    (await createCall(
      transaction,
      { accountSid, parentSid, direction: null, from: '', to: '' },
      {
        origin: { is: 'announcer', callId },
        main: newScript('main', [], { is: 'announce', idleSince: null }),
        conference: { ...newConferenceLeg(conference, newSid('CA')), muted: false, deaf: true },
      },
    ));
  await transaction.send(sid, { is: 'overlay', cues, announces });
  return true;
}

/** For an overlay that reached an announcer after it had ended. A new announcer plays it. */
export async function forwardOverlay(
  transaction: TwimlTransaction,
  conferenceSid: string,
  cues: Cue[],
  announces: string | undefined,
): Promise<void> {
  const conference = await transaction.tx.conference.findUnique({ where: { sid: conferenceSid } });
  const forwarded = conference && (await playToUsers(transaction, conference, cues, announces));
  if (!forwarded && announces) await endAnnouncerPlayback(transaction, announces);
}

/**
 * `announcement-end` must wait for phones as well as users. So an empty overlay is queued behind one participant's copy
 * of the announcement, and that participant reports the event.
 */
export async function endAnnouncerPlayback(
  transaction: TwimlTransaction,
  conferenceSid: string,
): Promise<void> {
  const participant = await transaction.tx.participant.findFirst({
    where: { conferenceSid, connected: true },
    orderBy: { createdAt: 'asc' },
  });
  if (participant)
    await transaction.send(participant.sid, { is: 'overlay', cues: [], announces: conferenceSid });
  else await reportAnnouncement(transaction, conferenceSid, 'announcement-end');
}
