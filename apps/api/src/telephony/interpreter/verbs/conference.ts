// A call's part in a conference. Its row in `participants` is the record, and the call's state follows that.
import type { Music } from '../../twiml/verbs.js';
import type { Activity } from '../activities.js';
import { MUSIC_INTERVAL_MS, musicScript } from '../documents.js';
import type { ParticipantStatus, ReplyTo } from '../effects.js';
import type { HeldLeg } from '../inputs.js';
import type { ConferenceLeg } from '../state.js';
import type { Step } from '../step.js';

/** The `ReasonParticipantLeft` of a participant who never got in. */
export const ADD_FAILED = 'participant_add_failed';

/** An idle announcer stays this long, because beeps tend to come together and joining takes a moment. */
const ANNOUNCER_IDLE_MS = 10_000;
const ANNOUNCER_JOIN_MS = 10_000;

/** Undefined until the call has joined the conference's group call. */
export function conferenceLegOf({ facts, state }: Step): HeldLeg | undefined {
  return facts.legs.find(({ id }) => id === state.conference?.legId);
}

/** Returns whether the call got in. */
export function onConferenceJoined(step: Step, { result }: ReplyTo<'join-conference'>): boolean {
  if (!result) return false;
  if ('alert' in result) {
    step.alert(result.alert);
    return false;
  }
  step.state.hasParticipant = true;
  step.state.conference = result.conference;
  return true;
}

export function finishAnnouncement(step: Step, conferenceSid: string): void {
  step.emit({ is: 'end-announcement', conferenceSid, byAnnouncer: step.state.origin.is === 'announcer' });
}

export function leaveConference(step: Step, reason: string = 'participant_hung_up'): void {
  const { state, call } = step;
  if (state.hasParticipant) step.emit({ is: 'leave-conference', reason, status: call.status });
  if (state.conference) {
    state.secondary = null;
    for (const { announces } of state.overlays.splice(0)) if (announces) finishAnnouncement(step, announces);
  }
  state.hasParticipant = false;
  state.conference = null;
}

/** `waitUrl` plays once, and `HoldUrl` repeats. */
function playMusic(step: Step, leg: ConferenceLeg, music: Music | undefined, repeats: boolean): void {
  const { state, now } = step;
  const key = music === undefined ? null : JSON.stringify([music, repeats]);
  const again = repeats && music !== 'none' && !state.secondary && step.reached(leg.musicAt);
  if (key === leg.music && !again) return;
  leg.music = key;
  leg.musicAt = now + MUSIC_INTERVAL_MS;
  const params = { ConferenceSid: leg.conferenceSid, FriendlyName: leg.name };
  state.secondary = music === undefined ? null : musicScript(step, 'conference', music, params);
}

export function followParticipant(step: Step, participant: ParticipantStatus): void {
  const leg = step.state.conference;
  if (!leg) return;
  const { started, hold, holdMusic, waitMusic } = participant;
  const inLobby = conferenceLegOf(step)?.joined === false;
  const waiting = !started || hold || inLobby;
  leg.muted = waiting || participant.muted || participant.coaching;
  leg.deaf = waiting;
  leg.coaches = waiting ? [] : participant.coaches;
  leg.speech = participant.reportsSpeech;
  playMusic(step, leg, hold ? holdMusic : waiting ? waitMusic : undefined, hold);
}

export function advanceListen(step: Step, activity: Activity & { is: 'listen' }): void {
  const { conference } = step.state;
  step.answer();
  if (conferenceLegOf(step)?.live === false) return step.hangUp();
  if (conference && activity.plan)
    step.startRecording({
      source: 'Conference',
      plan: activity.plan,
      conferenceSid: conference.conferenceSid,
    });
  activity.plan = null;
}

export function advanceAnnounce(step: Step, activity: Activity & { is: 'announce' }): void {
  const { call, state, facts, now } = step;
  step.answer();
  const leg = conferenceLegOf(step);
  activity.idleSince = state.overlays.length > 0 ? null : (activity.idleSince ?? now);
  const over =
    !state.conference ||
    leg?.live === false ||
    (!leg?.joined && step.reached(call.createdAt + ANNOUNCER_JOIN_MS)) ||
    (activity.idleSince !== null && step.reached(activity.idleSince + ANNOUNCER_IDLE_MS)) ||
    !facts.hasUsers;
  if (over) step.hangUp();
}
