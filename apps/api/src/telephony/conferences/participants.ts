import type { Participant, TwimlCall } from '../../generated/client.js';
import { newSid } from '../../platform/ids.js';
import type { ParticipantStatus, ReplyTo, ResourceRequest } from '../interpreter/effects.js';
import { newConferenceLeg } from '../interpreter/state.js';
import { settingsOf } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import type { Music } from '../twiml/verbs.js';
import { audibleCoaches } from './coaches.js';
import {
  addParticipant,
  ConferenceError,
  playBeepToAll,
  playFirstEntryBeep,
  startIfDue,
} from './conferences.js';
import { participantParams, queueConferenceEvent } from './events.js';
import { lockParticipant, type Participation, participationOf } from './locks.js';

export type ParticipantChange = Partial<
  Pick<Participant, 'muted' | 'hold' | 'coachedSid' | 'endOnExit' | 'beepOnExit'>
> & {
  holdMusic?: Music | undefined;
  waitMusic?: Music | undefined;
};

/** Adds the call as a participant, unless the REST API has, and connects it. Null if it has been removed meanwhile. */
export async function joinConference(
  transaction: TwimlTransaction,
  call: TwimlCall,
  { noun, hasParticipant }: ResourceRequest & { is: 'join-conference' },
): Promise<ReplyTo<'join-conference'>['result']> {
  try {
    const participation = hasParticipant
      ? await lockParticipant(transaction, call.sid)
      : await addParticipant(transaction, call, noun);
    if (!participation) return null;
    await connectParticipant(transaction, participation);
    return { conference: newConferenceLeg(participation.conference, newSid('CA')) };
  } catch (error) {
    if (!(error instanceof ConferenceError)) throw error;
    return { alert: error.alert };
  }
}

/** Runs in each step of a participant's call. Null if the participant has been removed. */
export async function syncParticipant(
  transaction: TwimlTransaction,
  sid: string,
  mutedByHost: boolean,
): Promise<ParticipantStatus | null> {
  let participation = await participationOf(transaction, sid);
  // Most steps change nothing, and must not wait for the whole conference's lock.
  if (participation?.conference.status === 'init' || mutedByHost)
    participation = await lockParticipant(transaction, sid);
  if (!participation) return null;
  const { conference, participant } = participation;
  // A phone cannot lift a host's mute, so the mute becomes the participant's own, which the REST API can lift.
  if (mutedByHost) await changeParticipant(transaction, participation, { muted: true });
  const before = conference.status;
  await startIfDue(transaction, conference);
  if (conference.status !== before) await playFirstEntryBeep(transaction, participation);

  const started = conference.status === 'in-progress';
  return {
    started,
    muted: participant.muted,
    hold: participant.hold,
    coaching: participant.coachedSid !== null,
    coaches: started && !participant.hold ? await audibleCoaches(transaction.tx, participation) : [],
    reportsSpeech: settingsOf(conference).callback?.events.includes('speaker') ?? false,
    holdMusic: participant.holdMusic as Music,
    waitMusic: participant.waitMusic as Music,
  };
}

async function connectParticipant(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
): Promise<void> {
  await transaction.tx.participant.update({ where: { sid: participant.sid }, data: { connected: true } });
  if (participant.coachedSid) await transaction.send(participant.coachedSid, { is: 'wake' });
  await queueConferenceEvent(transaction, conference, 'participant-join', participantParams(participant));
  await startIfDue(transaction, conference);
  if (participant.beepOnEnter) await playBeepToAll(transaction, conference, 'enter');
}

export async function changeParticipant(
  transaction: TwimlTransaction,
  participation: Participation,
  change: ParticipantChange,
): Promise<void> {
  const { conference, participant } = participation;
  const before = { ...participant };
  const data = change as Omit<ParticipantChange, 'holdMusic' | 'waitMusic'>;
  const { muted, hold, coachedSid, endOnExit, beepOnExit } = Object.assign(
    participant,
    await transaction.tx.participant.update({ where: { sid: before.sid }, data }),
  );
  const params = participantParams(participant);
  if (muted !== before.muted)
    await queueConferenceEvent(
      transaction,
      conference,
      muted ? 'participant-mute' : 'participant-unmute',
      params,
    );
  if (hold !== before.hold)
    await queueConferenceEvent(
      transaction,
      conference,
      hold ? 'participant-hold' : 'participant-unhold',
      params,
    );
  if (coachedSid !== before.coachedSid || endOnExit !== before.endOnExit || beepOnExit !== before.beepOnExit)
    await queueConferenceEvent(transaction, conference, 'participant-modify', params);
  if (before.coachedSid) await transaction.send(before.coachedSid, { is: 'wake' });
  if (participant.coachedSid) await transaction.send(participant.coachedSid, { is: 'wake' });
}
