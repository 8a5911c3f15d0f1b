// Who is in a conference, and when it starts and ends. Its sound and its members are those of an ordinary group call.
import type { Conference, Line, Participant } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { asJson, createLine } from '../lines/create.js';
import { newScript, roomIn } from '../lines/state.js';
import type { Work } from '../lines/work.js';
import { once } from '../twiml/read-prompts.js';
import { type Alert, CODES, type Sitting } from '../twiml/verbs.js';
import { playToUsers, usersIn } from './announcer.js';
import { lockName, participantParams, settingsOf, tell } from './events.js';

/** Why a participant left who never got in. */
export const ADD_FAILED = 'participant_add_failed';

export interface Place {
  conference: Conference;
  participant: Participant;
}

/** Why a line cannot be in a conference. */
export class Refusal extends Error {
  readonly alert: Alert;

  constructor(code: number, message: string) {
    super(message);
    this.alert = { code, message };
  }
}

export async function placeOf({ tx }: Work, sid: string): Promise<Place | undefined> {
  const found = await tx.participant.findUnique({ where: { sid }, include: { conference: true } });
  return found ? { conference: found.conference, participant: found } : undefined;
}

export async function lockParticipant(work: Work, sid: string): Promise<Place | undefined> {
  await work.tx.$executeRaw`
    SELECT pg_advisory_xact_lock(hashtextextended('conference ' || c.account_sid || ' ' || c.name, 0))
    FROM participants p JOIN conferences c ON c.sid = p.conference_sid WHERE p.sid = ${sid}`;
  return placeOf(work, sid);
}

export function participantsOf({ tx }: Work, { sid }: Conference): Promise<Participant[]> {
  return tx.participant.findMany({ where: { conferenceSid: sid }, orderBy: { createdAt: 'asc' } });
}

export const connectedSids = (all: Participant[]): string[] =>
  all.filter(({ connected }) => connected).map(({ sid }) => sid);

export function checkCoached(others: Participant[], coachedSid: string | null): void {
  if (coachedSid && !connectedSids(others).includes(coachedSid))
    throw new Refusal(CODES.badConference, 'The call to coach is not in the conference.');
}

/** Gives a line its place, in a conference that is made if need be. It throws a `Refusal` before it writes anything. */
export async function admit(
  work: Work,
  { sid, accountSid }: Pick<Line, 'sid' | 'accountSid'>,
  sitting: Sitting,
): Promise<Place> {
  const { tx } = work;
  const { name, settings, music, ...choices } = sitting;
  await lockName(tx, { accountSid, name });
  const live = await tx.conference.findFirst({ where: { accountSid, name, status: { not: 'completed' } } });
  const others = live ? await participantsOf(work, live) : [];
  if (live && others.length >= settingsOf(live).most)
    throw new Refusal(CODES.badConference, `The conference is full, at ${others.length}.`);
  if (sitting.label && others.some(({ label }) => label === sitting.label))
    throw new Refusal(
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

export async function chime(work: Work, conference: Conference, name: 'enter' | 'exit'): Promise<void> {
  if (conference.status !== 'in-progress') return;
  const listeners = (await participantsOf(work, conference)).filter(({ hold }) => !hold);
  const cues = [once({ is: 'tune', name })];
  await work.post(connectedSids(listeners), { is: 'overlay', cues });
  if (!settingsOf(conference).beepsForPhonesOnly) await playToUsers(work, conference, cues);
}

/** The first caller's beep, for users who were in the call before there was a conference to play it in. */
export async function chimeForFirst(work: Work, { conference, participant }: Place): Promise<void> {
  if (!conference.callId || !participant.beepOnEnter || settingsOf(conference).beepsForPhonesOnly) return;
  const where = { ...usersIn(conference.callId), joinedAt: { lt: participant.createdAt } };
  if ((await work.tx.member.count({ where })) > 0)
    await playToUsers(work, conference, [once({ is: 'tune', name: 'enter' })]);
}

/** It starts with two, of whom one may start it. A user who has joined its call in a browser counts, and may. */
export async function startIfDue(work: Work, conference: Conference): Promise<void> {
  const { tx } = work;
  const { sid, accountSid, callId } = conference;
  if (conference.status !== 'init') return;
  const present = (await participantsOf(work, conference)).filter(({ connected }) => connected);
  const users = callId ? await tx.member.count({ where: usersIn(callId) }) : 0;
  if (present.length + users < 2 || (users === 0 && !present.some(({ starts }) => starts))) return;

  const { recording: plan } = settingsOf(conference);
  const recorder =
    plan &&
    (await createLine(
      work,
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
  await tell(work, conference, 'conference-start');
  await work.post(connectedSids(present), { is: 'nudge' });
}

async function remove(
  work: Work,
  { conference, participant }: Place,
  reason: string,
  callStatus: string,
): Promise<void> {
  const { sid, connected, coachedSid } = participant;
  await work.tx.participant.deleteMany({ where: { sid } });
  await work.post(sid, { is: connected ? 'nudge' : 'cancel' });
  if (coachedSid) await work.post(coachedSid, { is: 'nudge' });
  const params = {
    ...participantParams(participant),
    ReasonParticipantLeft: reason,
    ParticipantCallStatus: callStatus,
  };
  if (connected || reason === ADD_FAILED) await tell(work, conference, 'participant-leave', params);
}

export async function end(
  work: Work,
  conference: Conference,
  reason: string,
  by?: Participant,
): Promise<void> {
  const { sid, recorderSid } = conference;
  for (const participant of await participantsOf(work, conference))
    await remove(
      work,
      { conference, participant },
      by ? 'moderator_ended_conference' : 'conference_ended_via_api',
      'in-progress',
    );
  await work.tx.conference.update({
    where: { sid },
    data: { status: 'completed', endReason: reason, endedBy: by?.sid },
  });
  if (recorderSid) await work.post(recorderSid, { is: 'hangup' });
  await tell(work, conference, 'conference-end', {
    ReasonConferenceEnded: reason,
    Reason: reason.replaceAll('-', ' '),
    ...(by && { CallSidEndingConference: by.sid }),
    ...(by?.label && { ParticipantLabelEndingConference: by.label }),
  });
}

export async function depart(work: Work, place: Place, reason: string, callStatus: string): Promise<void> {
  const { conference, participant } = place;
  await remove(work, place, reason, callStatus);
  const how = reason === 'participant_updated_via_api' ? 'kicked' : 'left';
  const rest = await participantsOf(work, conference);
  const wasIn = participant.connected && reason !== ADD_FAILED;
  if (wasIn && participant.ends)
    return end(work, conference, `participant-with-end-conference-on-exit-${how}`, participant);
  // Users stay in the call after the last participant, and hear that one's beep too.
  if (wasIn && participant.beepOnExit) await chime(work, conference, 'exit');
  if (rest.length === 0) await end(work, conference, `last-participant-${how}`, participant);
}

/** Whether a call's conference was ended for everyone, those in browsers too, and no other has begun there since. */
export async function wasCutShort(tx: Queries, callId: string): Promise<boolean> {
  const latest = await tx.conference.findFirst({ where: { callId }, orderBy: { createdAt: 'desc' } });
  return latest?.endReason?.startsWith('last-participant') === false;
}
