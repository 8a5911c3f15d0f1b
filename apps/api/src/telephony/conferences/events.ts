import type { Conference, Participant } from '../../generated/client.js';
import { settingsOf } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { twilioDate } from '../twiml/formats.js';
import type { Params } from '../twiml/verbs.js';
import { lockConference, participationOf } from './locks.js';

/** The `statusCallbackEvent` value that subscribes to each event. */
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

export function participantParams({
  sid,
  muted,
  hold,
  coachedSid,
  startOnEnter,
  endOnExit,
  label,
}: Participant): Params {
  return {
    CallSid: sid,
    Muted: String(muted),
    Hold: String(hold),
    Coaching: String(coachedSid !== null),
    StartConferenceOnEnter: String(startOnEnter),
    EndConferenceOnExit: String(endOnExit),
    ...(label && { ParticipantLabel: label }),
    ...(coachedSid && { CallSidToCoach: coachedSid }),
  };
}

export async function queueConferenceEvent(
  transaction: TwimlTransaction,
  conference: Conference,
  event: ConferenceEvent,
  params: Params = {},
): Promise<void> {
  const { sid, accountSid, name } = conference;
  const { callback } = settingsOf(conference);
  if (!callback?.events.includes(TOPICS[event])) return;
  await lockConference(transaction.tx, conference);
  const { sequence } = await transaction.tx.conference.update({
    where: { sid },
    data: { sequence: { increment: 1 } },
  });
  await transaction.queueCallback(
    { accountSid, resourceSid: sid, callSid: params['CallSid'] ?? params['CallSidEndingConference'] ?? null },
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

export async function reportSpeech(
  transaction: TwimlTransaction,
  sid: string,
  speaking: boolean,
): Promise<void> {
  const found = await participationOf(transaction, sid);
  const event = speaking ? 'participant-speech-start' : 'participant-speech-stop';
  if (found)
    await queueConferenceEvent(transaction, found.conference, event, participantParams(found.participant));
}

export async function reportAnnouncement(
  transaction: TwimlTransaction,
  conferenceSid: string,
  event: ConferenceEvent,
  params?: Params,
): Promise<void> {
  const conference = await transaction.tx.conference.findUnique({ where: { sid: conferenceSid } });
  if (conference) await queueConferenceEvent(transaction, conference, event, params);
}
