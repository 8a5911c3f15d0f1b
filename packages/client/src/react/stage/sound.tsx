import { Volume2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Person } from '../../core/model.js';
import type { Voice } from '../../media/call-media.js';
import { resumeWhenPaused } from '../../media/resume-playback.js';
import { useText } from '../context.js';
import { useRememberedLowData } from '../devices/choices.js';
import { useSpeaker } from '../devices/device-list.js';
import { setSpeaker } from '../devices/preferences.js';
import { useVolume } from '../devices/volumes.js';
import { useChanges } from '../hooks/changes.js';

interface RemoteAudioProps {
  callId: string;
  person: Person | undefined;
  track: MediaStreamTrack;
  speaker: string | undefined;
  /** Incremented to retry `play()`. */
  attempt: number;
  onBlocked: (blocked: true) => void;
  onPlaying?: () => void;
}

function RemoteAudio({
  callId,
  person,
  track,
  speaker,
  attempt,
  onBlocked,
  onPlaying,
}: RemoteAudioProps): ReactNode {
  const audio = useRef<HTMLAudioElement>(null);
  const { level, muted } = useVolume(callId, person);
  // This comes first, so that someone who is muted is not heard for a moment when they return.
  useEffect(() => {
    if (audio.current) Object.assign(audio.current, { volume: level, muted });
  }, [level, muted]);
  useEffect(() => {
    if (!audio.current) return undefined;
    audio.current.srcObject = new MediaStream([track]);
    // Any other error means that a newer track has replaced this one.
    audio.current.play().catch((error: Error) => error.name === 'NotAllowedError' && onBlocked(true));
    const playing = new AbortController();
    resumeWhenPaused(audio.current, playing.signal, () => onBlocked(true));
    return () => playing.abort();
  }, [track, attempt, onBlocked]);
  useEffect(() => {
    if (audio.current) void setSpeaker(audio.current, speaker);
  }, [speaker]);
  return <audio ref={audio} onPlaying={onPlaying} />;
}

/** When a move to another server replaces the track, the old one plays until the new one does. */
function RemoteVoice({ track, ...props }: RemoteAudioProps): ReactNode {
  const [playing, setPlaying] = useState(track);
  return [...new Set([playing, track])].map((one) => (
    <RemoteAudio key={one.id} {...props} track={one} onPlaying={() => setPlaying(track)} />
  ));
}

/** A voice slot keeps its element while it passes from one feed to another. */
function voicesOf({ feeds, voices }: CallSession): Voice[] {
  const own = feeds.flatMap(({ id, person, local, stream }) => {
    const [track] = local ? [] : stream.getAudioTracks();
    return track && !voices.some((voice) => voice.track === track) ? { id, person, track } : [];
  });
  return [...own, ...voices];
}

/**
 * Plays every remote feed's audio, whether or not its tile is shown. If autoplay is blocked, shows a button to start
 * it.
 */
export function CallSound({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const [blocked, setBlocked] = useState(false);
  const [attempt, setAttempt] = useState(0);
  const speaker = useSpeaker(useChanges(call).localUserMediaStream?.getAudioTracks()[0]);
  // Every call screen has this component, a custom one too.
  useRememberedLowData(call);
  const unblock = (): void => {
    setBlocked(false);
    setAttempt(attempt + 1);
  };
  return (
    <>
      {voicesOf(call).map(({ id, person, track }) => (
        <RemoteVoice
          key={id}
          callId={call.id}
          person={person}
          track={track}
          speaker={speaker}
          attempt={attempt}
          onBlocked={setBlocked}
        />
      ))}
      {blocked && (
        <button type="button" className="crl-button crl-unblock" data-tone="on" onClick={unblock}>
          <Volume2 size={18} aria-hidden /> {text.soundBlocked}
        </button>
      )}
    </>
  );
}
