import type { Participant } from '../../generated/client.js';
import type { TwimlTransaction } from '../store/transaction.js';
import type { Music } from '../twiml/verbs.js';
import { chime, type Participation, startIfDue } from './conferences.js';
import { participantParams, tell } from './events.js';

export type ParticipantChange = Partial<
  Pick<Participant, 'muted' | 'hold' | 'coachedSid' | 'ends' | 'beepOnExit'>
> & {
  holdMusic?: Music | undefined;
  waitMusic?: Music | undefined;
};

/** Brings in a participant whose line is ready. */
export async function connect(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
): Promise<void> {
  await transaction.tx.participant.update({ where: { sid: participant.sid }, data: { connected: true } });
  if (participant.coachedSid) await transaction.post(participant.coachedSid, { is: 'nudge' });
  await tell(transaction, conference, 'participant-join', participantParams(participant));
  await startIfDue(transaction, conference);
  if (participant.beepOnEnter) await chime(transaction, conference, 'enter');
}

export async function changeParticipant(
  transaction: TwimlTransaction,
  place: Participation,
  change: ParticipantChange,
): Promise<void> {
  const { conference, participant } = place;
  const before = { ...participant };
  const data = change as Omit<ParticipantChange, 'holdMusic' | 'waitMusic'>;
  const { muted, hold, coachedSid, ends, beepOnExit } = Object.assign(
    participant,
    await transaction.tx.participant.update({ where: { sid: before.sid }, data }),
  );
  const params = participantParams(participant);
  if (muted !== before.muted)
    await tell(transaction, conference, muted ? 'participant-mute' : 'participant-unmute', params);
  if (hold !== before.hold)
    await tell(transaction, conference, hold ? 'participant-hold' : 'participant-unhold', params);
  if (coachedSid !== before.coachedSid || ends !== before.ends || beepOnExit !== before.beepOnExit)
    await tell(transaction, conference, 'participant-modify', params);
  if (before.coachedSid) await transaction.post(before.coachedSid, { is: 'nudge' });
  if (participant.coachedSid) await transaction.post(participant.coachedSid, { is: 'nudge' });
}
