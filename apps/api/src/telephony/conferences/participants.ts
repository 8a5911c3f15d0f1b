import type { Participant } from '../../generated/client.js';
import type { Work } from '../lines/work.js';
import type { Music } from '../twiml/verbs.js';
import { chime, type Place, startIfDue } from './conferences.js';
import { participantParams, tell } from './events.js';

export type ParticipantChange = Partial<
  Pick<Participant, 'muted' | 'hold' | 'coachedSid' | 'ends' | 'beepOnExit'>
> & {
  holdMusic?: Music | undefined;
  waitMusic?: Music | undefined;
};

/** Brings in a participant whose line is ready. */
export async function connect(work: Work, { conference, participant }: Place): Promise<void> {
  await work.tx.participant.update({ where: { sid: participant.sid }, data: { connected: true } });
  if (participant.coachedSid) await work.post(participant.coachedSid, { is: 'nudge' });
  await tell(work, conference, 'participant-join', participantParams(participant));
  await startIfDue(work, conference);
  if (participant.beepOnEnter) await chime(work, conference, 'enter');
}

export async function changeParticipant(work: Work, place: Place, change: ParticipantChange): Promise<void> {
  const { conference, participant } = place;
  const before = { ...participant };
  const data = change as Omit<ParticipantChange, 'holdMusic' | 'waitMusic'>;
  const { muted, hold, coachedSid, ends, beepOnExit } = Object.assign(
    participant,
    await work.tx.participant.update({ where: { sid: before.sid }, data }),
  );
  const params = participantParams(participant);
  if (muted !== before.muted)
    await tell(work, conference, muted ? 'participant-mute' : 'participant-unmute', params);
  if (hold !== before.hold)
    await tell(work, conference, hold ? 'participant-hold' : 'participant-unhold', params);
  if (coachedSid !== before.coachedSid || ends !== before.ends || beepOnExit !== before.beepOnExit)
    await tell(work, conference, 'participant-modify', params);
  if (before.coachedSid) await work.post(before.coachedSid, { is: 'nudge' });
  if (participant.coachedSid) await work.post(participant.coachedSid, { is: 'nudge' });
}
