import type { Conference, Participant } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { twilioDate, type TwimlTransaction } from '../store/transaction.js';
import type { ConferenceSettings, Params } from '../twiml/verbs.js';

/** What an application subscribes to, for each event. */
const TOPICS = {
  'conference-start': 'start',
  'conference-end': 'end',
  'participant-join': 'join',
  'participant-leave': 'leave',
  'participant-mute': 'mute',
  'participant-unmute': 'mute',
  'participant-hold': 'hold',
  'participant-unhold': 'hold',
  'participant-modify': 'modify',
  'participant-speech-start': 'speaker',
  'participant-speech-stop': 'speaker',
  'announcement-end': 'announcement',
  'announcement-fail': 'announcement',
};

export type ConferenceEvent = keyof typeof TOPICS;

export function settingsOf({ settings }: Conference): ConferenceSettings {
  return settings as unknown as ConferenceSettings;
}

/** By name, so that two first participants cannot each make one. It comes before any write to the conference's rows. */
export async function lockName(
  tx: Queries,
  { accountSid, name }: Pick<Conference, 'accountSid' | 'name'>,
): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`conference ${accountSid} ${name}`}, 0))`;
}

export function participantParams({
  sid,
  muted,
  hold,
  coachedSid,
  starts,
  ends,
  label,
}: Participant): Params {
  return {
    CallSid: sid,
    Muted: String(muted),
    Hold: String(hold),
    Coaching: String(coachedSid !== null),
    StartConferenceOnEnter: String(starts),
    EndConferenceOnExit: String(ends),
    ...(label && { ParticipantLabel: label }),
    ...(coachedSid && { CallSidToCoach: coachedSid }),
  };
}

export async function tell(
  transaction: TwimlTransaction,
  conference: Conference,
  event: ConferenceEvent,
  params: Params = {},
): Promise<void> {
  const { sid, accountSid, name } = conference;
  const { callback } = settingsOf(conference);
  if (!callback?.events.includes(TOPICS[event])) return;
  await lockName(transaction.tx, conference);
  const { sequence } = await transaction.tx.conference.update({
    where: { sid },
    data: { sequence: { increment: 1 } },
  });
  await transaction.callBack(
    { accountSid, lane: sid, lineSid: params['CallSid'] ?? params['CallSidEndingConference'] ?? null },
    callback,
    {
      AccountSid: accountSid,
      ConferenceSid: sid,
      FriendlyName: name,
      StatusCallbackEvent: event,
      SequenceNumber: String(sequence),
      Timestamp: twilioDate(transaction.now),
      ...params,
    },
  );
}

export async function tellOfSpeech(
  transaction: TwimlTransaction,
  sid: string,
  speaking: boolean,
): Promise<void> {
  const found = await transaction.tx.participant.findUnique({
    where: { sid },
    include: { conference: true },
  });
  if (found)
    await tell(
      transaction,
      found.conference,
      speaking ? 'participant-speech-start' : 'participant-speech-stop',
      participantParams(found),
    );
}

export async function tellOfAnnouncement(
  transaction: TwimlTransaction,
  conferenceSid: string,
  event: ConferenceEvent,
  params?: Params,
): Promise<void> {
  const conference = await transaction.tx.conference.findUnique({ where: { sid: conferenceSid } });
  if (conference) await tell(transaction, conference, event, params);
}
