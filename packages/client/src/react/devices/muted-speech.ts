import { tapMicrophone } from './microphone-tap.js';
import { SpeechDetector } from './speech-detector.js';

const SAMPLE_MS = 25;
/** Someone who has just muted may be finishing their sentence. */
const GRACE_MS = 1500;
/** Someone who goes on talking while muted means to. The pause doubles after each reminder. */
const PAUSE_MS = { first: 60_000, longest: 480_000 };

/** Returns a function that says whether a reminder is due, and counts it as given if so. */
export function reminderSchedule(mutedAt: number): (now: number) => boolean {
  let due = mutedAt + GRACE_MS;
  let pause = PAUSE_MS.first;
  return (now) => {
    if (now < due) return false;
    due = now + pause;
    pause = Math.min(pause * 2, PAUSE_MS.longest);
    return true;
  };
}

/** Calls `remind` now and then while a muted microphone picks up speech, until `signal` aborts. */
export function watchMutedSpeech(track: MediaStreamTrack, remind: () => void, signal: AbortSignal): void {
  // Safari's Lockdown Mode has no Web Audio.
  if (signal.aborted || !('AudioContext' in globalThis)) return;
  const context = new AudioContext();
  const tap = tapMicrophone(track, context);
  const detector = new SpeechDetector();
  const isDue = reminderSchedule(performance.now());
  const timer = setInterval(() => {
    if (track.readyState === 'ended') return tap.close();
    const now = performance.now();
    // Behind a dialog the notice is out of reach, and the user may be testing the microphone.
    if (detector.add(tap.level(), now) && !document.querySelector('.crl-modal') && isDue(now)) remind();
  }, SAMPLE_MS);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    tap.close();
    void context.close();
  });
}
