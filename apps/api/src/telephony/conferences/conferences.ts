// Who is in a conference, and when it starts and ends. Its sound and its members are those of an ordinary group call.
import type { Conference, TwimlCall, Participant } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { asJson, createLine } from '../store/create-call.js';
import { newScript, roomIn } from '../interpreter/state.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { once } from '../twiml/read-prompts.js';
import { type TwimlAlert, CODES, type ConferenceNoun } from '../twiml/verbs.js';
import { playToUsers, usersIn } from './announcer.js';
import { lockName, participantParams, settingsOf, tell } from './events.js';

/** Why a participant left who never got in. */
export const ADD_FAILED = 'participant_add_failed';

export interface Participation {
  conference: Conference;
  participant: Participant;
}

/** Why a line cannot be in a conference. */
export class ConferenceError extends Error {
  readonly alert: TwimlAlert;

  constructor(code: number, message: string) {
    super(message);
    this.alert = { code, message };
  }
}

export async function placeOf({ tx }: TwimlTransaction, sid: string): Promise<Participation | undefined> {
  const found = await tx.participant.findUnique({ where: { sid }, include: { conference: true } });
  return found ? { conference: found.conference, participant: found } : undefined;
}

export async function lockParticipant(
  transaction: TwimlTransaction,
  sid: string,
): Promise<Participation | undefined> {
  await transaction.tx.$executeRaw`
    SELECT pg_advisory_xact_lock(hashtextextended('conference ' || c.account_sid || ' ' || c.name, 0))
    FROM participants p JOIN conferences c ON c.sid = p.conference_sid WHERE p.sid = ${sid}`;
  return placeOf(transaction, sid);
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

/** Gives a line its place, in a conference that is made if need be. It throws a `Refusal` before it writes anything. */
export async function admit(
  transaction: TwimlTransaction,
  { sid, accountSid }: Pick<TwimlCall, 'sid' | 'accountSid'>,
  sitting: ConferenceNoun,
): Promise<Participation> {
  const { tx } = transaction;
  const { name, settings, music, ...choices } = sitting;
  await lockName(tx, { accountSid, name });
  const live = await tx.conference.findFirst({ where: { accountSid, name, status: { not: 'completed' } } });
  const others = live ? await participantsOf(transaction, live) : [];
  if (live && others.length >= settingsOf(live).most)
    throw new ConferenceError(CODES.badConference, `The conference is full, at ${others.length}.`);
  if (sitting.label && others.some(({ label }) => label === sitting.label))
    throw new ConferenceError(
      CODES.labelTaken,
      `Another participant has the label ${JSON.stringify(sitting.label)}.`,
    );
  checkCoached(others, sitting.coachedSid);
  const conference =
    live ??
    (await tx.conference.create({
      data: { sid: newSid('CF'), accountSid, name, status: 'init', settings: asJson(settings) },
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

export async function chime(
  transaction: TwimlTransaction,
  conference: Conference,
  name: 'enter' | 'exit',
): Promise<void> {
  if (conference.status !== 'in-progress') return;
  const listeners = (await participantsOf(transaction, conference)).filter(({ hold }) => !hold);
  const cues = [once({ is: 'tune', name })];
  await transaction.post(connectedSids(listeners), { is: 'overlay', cues });
  if (!settingsOf(conference).beepsForPhonesOnly) await playToUsers(transaction, conference, cues);
}

/** The first caller's beep, for users who were in the call before there was a conference to play it in. */
export async function chimeForFirst(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
): Promise<void> {
  if (!conference.callId || !participant.beepOnEnter || settingsOf(conference).beepsForPhonesOnly) return;
  const where = { ...usersIn(conference.callId), joinedAt: { lt: participant.createdAt } };
  if ((await transaction.tx.member.count({ where })) > 0)
    await playToUsers(transaction, conference, [once({ is: 'tune', name: 'enter' })]);
}

/** It starts with two, of whom one may start it. A user who has joined its call in a browser counts, and may. */
export async function startIfDue(transaction: TwimlTransaction, conference: Conference): Promise<void> {
  const { tx } = transaction;
  const { sid, accountSid, callId } = conference;
  if (conference.status !== 'init') return;
  const present = (await participantsOf(transaction, conference)).filter(({ connected }) => connected);
  const users = callId ? await tx.member.count({ where: usersIn(callId) }) : 0;
  if (present.length + users < 2 || (users === 0 && !present.some(({ starts }) => starts))) return;

  const { recording: plan } = settingsOf(conference);
  const recorder =
    plan &&
    (await createLine(
      transaction,
      { accountSid, direction: null, from: '', to: '' },
      {
        origin: { is: 'recorder' },
        main: newScript('main', [], { is: 'listen', plan }),
        room: roomIn(conference),
      },
    ));
  Object.assign(
    conference,
    await tx.conference.update({
      where: { sid },
      data: { status: 'in-progress', recorderSid: recorder?.sid },
    }),
  );
  await tell(transaction, conference, 'conference-start');
  await transaction.post(connectedSids(present), { is: 'nudge' });
}

async function remove(
  transaction: TwimlTransaction,
  { conference, participant }: Participation,
  reason: string,
  callStatus: string,
): Promise<void> {
  const { sid, connected, coachedSid } = participant;
  await transaction.tx.participant.deleteMany({ where: { sid } });
  await transaction.post(sid, { is: connected ? 'nudge' : 'cancel' });
  if (coachedSid) await transaction.post(coachedSid, { is: 'nudge' });
  const params = {
    ...participantParams(participant),
    ReasonParticipantLeft: reason,
    ParticipantCallStatus: callStatus,
  };
  if (connected || reason === ADD_FAILED) await tell(transaction, conference, 'participant-leave', params);
}

export async function end(
  transaction: TwimlTransaction,
  conference: Conference,
  reason: string,
  by?: Participant,
): Promise<void> {
  const { sid, recorderSid } = conference;
  for (const participant of await participantsOf(transaction, conference))
    await remove(
      transaction,
      { conference, participant },
      by ? 'moderator_ended_conference' : 'conference_ended_via_api',
      'in-progress',
    );
  await transaction.tx.conference.update({
    where: { sid },
    data: { status: 'completed', endReason: reason, endedBy: by?.sid },
  });
  if (recorderSid) await transaction.post(recorderSid, { is: 'hangup' });
  await tell(transaction, conference, 'conference-end', {
    ReasonConferenceEnded: reason,
    Reason: reason.replaceAll('-', ' '),
    ...(by && { CallSidEndingConference: by.sid }),
    ...(by?.label && { ParticipantLabelEndingConference: by.label }),
  });
}

export async function depart(
  transaction: TwimlTransaction,
  place: Participation,
  reason: string,
  callStatus: string,
): Promise<void> {
  const { conference, participant } = place;
  await remove(transaction, place, reason, callStatus);
  const how = reason === 'participant_updated_via_api' ? 'kicked' : 'left';
  const rest = await participantsOf(transaction, conference);
  const wasIn = participant.connected && reason !== ADD_FAILED;
  if (wasIn && participant.ends)
    return end(transaction, conference, `participant-with-end-conference-on-exit-${how}`, participant);
  // Users stay in the call after the last participant, and hear that one's beep too.
  if (wasIn && participant.beepOnExit) await chime(transaction, conference, 'exit');
  if (rest.length === 0) await end(transaction, conference, `last-participant-${how}`, participant);
}

/** Whether a call's conference was ended for everyone, those in browsers too, and no other has begun there since. */
export async function wasCutShort(tx: Queries, callId: string): Promise<boolean> {
  const latest = await tx.conference.findFirst({ where: { callId }, orderBy: { createdAt: 'desc' } });
  return latest?.endReason?.startsWith('last-participant') === false;
}
