// Who is in a conference, and when it starts and ends. Its audio is carried by a Carillon group call.
import type { Conference, Participant, TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { newConferenceLeg, newScript } from '../interpreter/state.js';
import { ADD_FAILED } from '../interpreter/verbs/conference.js';
import { createCall } from '../store/create-call.js';
import { asJson, settingsOf, writeSettings } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { CODES, type ConferenceNoun, once, type TwimlAlert } from '../twiml/verbs.js';
import { playToUsers, usersIn } from './announcer.js';
import { participantParams, queueConferenceEvent } from './events.js';
import { lockConference, type Participation } from './locks.js';

/** Why a call cannot join a conference. */
export class ConferenceError extends Error {
  readonly alert: TwimlAlert;

  constructor(code: number, message: string) {
    super(message);
    this.alert = { code, message };
  }
}

export function participantsOf({ tx }: TwimlTransaction, { sid }: Conference): Promise<Participant[]> {
  return tx.participant.findMany({ where: { conferenceSid: sid }, orderBy: { createdAt: 'asc' } });
}

export const connectedSids = (all: Participant[]): string[] =>
  all.filter(({ connected }) => connected).map(({ sid }) => sid);

export function checkCoached(others: Participant[], coachedSid: string | null): void {
  if (coachedSid && !connectedSids(others).includes(coachedSid))
    throw new ConferenceError(CODES.badConference, 'The call to coach is not in the conference.');
}

/** Creates the conference too, if none of that name is live. It throws a `ConferenceError` before any write. */
export async function addParticipant(
  transaction: TwimlTransaction,
  { sid, accountSid }: Pick<TwimlCall, 'sid' | 'accountSid'>,
  noun: ConferenceNoun,
): Promise<Participation> {
  const { tx } = transaction;
  const { name, settings, music, ...choices } = noun;
  await lockConference(tx, { accountSid, name });
  const live = await tx.conference.findFirst({ where: { accountSid, name, status: { not: 'completed' } } });
  const others = live ? await participantsOf(transaction, live) : [];
  if (live && others.length >= settingsOf(live).maxParticipants)
    throw new ConferenceError(CODES.badConference, `The conference is full, at ${others.length}.`);
  if (noun.label && others.some(({ label }) => label === noun.label))
    throw new ConferenceError(
      CODES.labelTaken,
      `Another participant has the label ${JSON.stringify(noun.label)}.`,
    );
  checkCoached(others, noun.coachedSid);
  const conference =
    live ??
    (await tx.conference.create({
      data: { sid: newSid('CF'), accountSid, name, status: 'init', settings: writeSettings(settings) },
    }));
  const data = {
    ...choices,
    sid,
    conferenceSid: conference.sid,
    connected: false,
    waitMusic: asJson(music as object),
    holdMusic: 'stock',
  };
  return { conference, participant: await tx.participant.create({ data }) };
}

export async function playBeepToAll(
  transaction: TwimlTransaction,
  conference: Conference,
  name: 'enter' | 'exit',
): Promise<void> {
  if (conference.status !== 'in-progress') return;
  const listeners = (await participantsOf(transaction, conference)).filter(({ hold }) => !hold);
  const cues = [once({ is: 'tune', name })];
  await transaction.send(connectedSids(listeners), { is: 'overlay', cues });
  if (!settingsOf(conference).beepsForPhonesOnly) await playToUsers(transaction, conference, cues);
}

/** Plays the first participant's entry beep to users who were in the group call before the conference started. */
export async function playFirstEntryBeep(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
): Promise<void> {
  if (!conference.callId || !participant.beepOnEnter || settingsOf(conference).beepsForPhonesOnly) return;
  const where = { ...usersIn(conference.callId), joinedAt: { lt: participant.createdAt } };
  if ((await transaction.tx.member.count({ where })) > 0)
    await playToUsers(transaction, conference, [once({ is: 'tune', name: 'enter' })]);
}

/**
 * A conference starts with two participants, one of whom has `startConferenceOnEnter`. A user in its group call counts
 * as such a participant.
 */
export async function startIfDue(transaction: TwimlTransaction, conference: Conference): Promise<void> {
  const { tx } = transaction;
  const { sid, accountSid, callId } = conference;
  if (conference.status !== 'init') return;
  const present = (await participantsOf(transaction, conference)).filter(({ connected }) => connected);
  const users = callId ? await tx.member.count({ where: usersIn(callId) }) : 0;
  if (present.length + users < 2 || (users === 0 && !present.some(({ startOnEnter }) => startOnEnter)))
    return;

  const { recording: plan } = settingsOf(conference);
  const recorder =
    plan &&
    (await createCall(
      transaction,
      { accountSid, direction: null, from: '', to: '' },
      {
        origin: { is: 'recorder' },
        main: newScript('main', [], { is: 'listen', plan }),
        conference: newConferenceLeg(conference, newSid('CA')),
      },
    ));
  Object.assign(
    conference,
    await tx.conference.update({
      where: { sid },
      data: { status: 'in-progress', recorderSid: recorder?.sid },
    }),
  );
  await queueConferenceEvent(transaction, conference, 'conference-start');
  await transaction.send(connectedSids(present), { is: 'wake' });
}

async function deleteParticipant(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
  reason: string,
  callStatus: string,
): Promise<void> {
  const { sid, connected, coachedSid } = participant;
  await transaction.tx.participant.deleteMany({ where: { sid } });
  await transaction.send(sid, { is: connected ? 'wake' : 'cancel' });
  if (coachedSid) await transaction.send(coachedSid, { is: 'wake' });
  const params = {
    ...participantParams(participant),
    ReasonParticipantLeft: reason,
    ParticipantCallStatus: callStatus,
  };
  if (connected || reason === ADD_FAILED)
    await queueConferenceEvent(transaction, conference, 'participant-leave', params);
}

export async function endConference(
  transaction: TwimlTransaction,
  conference: Conference,
  reason: string,
  by?: Participant,
): Promise<void> {
  const { sid, recorderSid } = conference;
  for (const participant of await participantsOf(transaction, conference))
    await deleteParticipant(
      transaction,
      { conference, participant },
      by ? 'moderator_ended_conference' : 'conference_ended_via_api',
      'in-progress',
    );
  await transaction.tx.conference.update({
    where: { sid },
    data: { status: 'completed', endReason: reason, endedBy: by?.sid },
  });
  if (recorderSid) await transaction.send(recorderSid, { is: 'hangup' });
  await queueConferenceEvent(transaction, conference, 'conference-end', {
    ReasonConferenceEnded: reason,
    Reason: reason.replaceAll('-', ' '),
    ...(by && { CallSidEndingConference: by.sid }),
    ...(by?.label && { ParticipantLabelEndingConference: by.label }),
  });
}

export async function removeParticipant(
  transaction: TwimlTransaction,
  participation: Participation,
  reason: string,
  callStatus: string,
): Promise<void> {
  const { conference, participant } = participation;
  await deleteParticipant(transaction, participation, reason, callStatus);
  const how = reason === 'participant_updated_via_api' ? 'kicked' : 'left';
  const rest = await participantsOf(transaction, conference);
  const wasIn = participant.connected && reason !== ADD_FAILED;
  if (wasIn && participant.endOnExit)
    return endConference(
      transaction,
      conference,
      `participant-with-end-conference-on-exit-${how}`,
      participant,
    );
  // This plays even for the last participant, because users may still be in the group call.
  if (wasIn && participant.beepOnExit) await playBeepToAll(transaction, conference, 'exit');
  if (rest.length === 0) await endConference(transaction, conference, `last-participant-${how}`, participant);
}

/** Whether the group call's latest conference was ended by a moderator or the REST API. That ends it for users too. */
export async function wasEndedForAll(tx: Queries, callId: string): Promise<boolean> {
  const latest = await tx.conference.findFirst({ where: { callId }, orderBy: { createdAt: 'desc' } });
  return latest?.endReason?.startsWith('last-participant') === false;
}
