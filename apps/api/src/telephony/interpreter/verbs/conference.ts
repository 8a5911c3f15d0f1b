// A line's part in a conference. The participant's row says what should be, and the line follows it.
import { endAnnouncement } from '../../conferences/announcer.js';
import {
  ADD_FAILED,
  admit,
  chimeForFirst,
  depart,
  lockParticipant,
  placeOf,
  ConferenceError,
  startIfDue,
} from '../../conferences/conferences.js';
import { settingsOf } from '../../conferences/events.js';
import { changeParticipant, connect } from '../../conferences/participants.js';
import { type Activity, type ConferenceLeg, roomIn } from '../state.js';
import type { Turn } from '../draft.js';
import { startRecording } from '../../recordings/recordings.js';
import type { Music, ConferenceNoun } from '../../twiml/verbs.js';
import { MUSIC_PACE_MS, musicScript } from '../documents.js';

function lostSeat({ facts, state }: Turn): boolean {
  return facts.legs.some(({ id, live }) => id === state.room?.legId && !live);
}

/** Says whether the line got in. */
export async function enterConference(turn: Turn, sitting: ConferenceNoun): Promise<boolean> {
  const { line, state } = turn;
  try {
    const place = state.booked ? await lockParticipant(turn, line.sid) : await admit(turn, line, sitting);
    if (!place) return false;
    await connect(turn, place);
    Object.assign(state, { booked: true, room: roomIn(place.conference) });
    return true;
  } catch (error) {
    if (!(error instanceof ConferenceError)) throw error;
    await turn.alert(error.alert);
    return false;
  }
}

export async function leaveConference(turn: Turn, reason: string = 'participant_hung_up'): Promise<void> {
  const { state, line } = turn;
  const place = state.booked && (await lockParticipant(turn, line.sid));
  if (place) await depart(turn, place, place.participant.connected ? reason : ADD_FAILED, line.status);
  if (state.room) {
    state.aside = null;
    for (const { announces } of state.overlays.splice(0))
      if (announces) await endAnnouncement(turn, announces);
  }
  Object.assign(state, { booked: false, room: null });
}

export async function toggleMute(turn: Turn): Promise<void> {
  const place = await lockParticipant(turn, turn.line.sid);
  if (place) await changeParticipant(turn, place, { muted: !place.participant.muted });
}

/** The wait's music is played once, and that of a hold again and again. */
function playMusic(turn: Turn, room: ConferenceLeg, music: Music | undefined, repeats: boolean): void {
  const { state, now } = turn;
  const key = music === undefined ? null : JSON.stringify([music, repeats]);
  const again = repeats && music !== 'none' && !state.aside && turn.reached(room.musicAt);
  if (key === room.music && !again) return;
  Object.assign(room, { music: key, musicAt: now + MUSIC_PACE_MS });
  state.aside =
    music === undefined
      ? null
      : musicScript('conference', music, { ConferenceSid: room.conferenceSid, FriendlyName: room.name });
}

/** Says whether the line is still in the conference. */
export async function stepSitting(turn: Turn): Promise<boolean> {
  const { state, line, facts, tx } = turn;
  const { room } = state;
  if (!room || lostSeat(turn)) return false;
  const seat = facts.legs.find(({ id }) => id === room.legId);
  let place = await placeOf(turn, line.sid);
  // Most turns change nothing, and must not queue for the whole conference's lock.
  if (place?.conference.status === 'init' || seat?.mutedByHost) place = await lockParticipant(turn, line.sid);
  if (!place) return false;
  const { conference, participant } = place;
  // A phone cannot lift a host's mute, so it becomes the participant's own, which REST can lift.
  if (seat?.mutedByHost) await changeParticipant(turn, place, { muted: true });
  const before = conference.status;
  await startIfDue(turn, conference);
  if (conference.status !== before) await chimeForFirst(turn, place);

  const inLobby = seat?.joined === false;
  const apart = conference.status !== 'in-progress' || participant.hold || inLobby;
  const coaches = apart
    ? []
    : await tx.participant.findMany({
        where: {
          coachedSid: line.sid,
          conferenceSid: conference.sid,
          connected: true,
          muted: false,
          hold: false,
        },
      });
  Object.assign(room, {
    muted: apart || participant.muted || participant.coachedSid !== null,
    deaf: apart,
    coaches: coaches.map(({ sid }) => sid).sort(),
    speech: settingsOf(conference).callback?.events.includes('speaker') ?? false,
  });
  const music = (participant.hold ? participant.holdMusic : participant.waitMusic) as Music;
  playMusic(turn, room, apart ? music : undefined, participant.hold);
  return true;
}

/** For a line that only listens: a conference's recorder, or the mix of a device in an ordinary call. */
export async function stepListen(turn: Turn, activity: Activity & { is: 'listen' }): Promise<void> {
  const { room } = turn.state;
  await turn.answer();
  if (lostSeat(turn)) return turn.hangUp();
  if (room && activity.plan)
    await startRecording(turn, turn.line, 'Conference', activity.plan, { conferenceSid: room.conferenceSid });
  activity.plan = null;
}
