// Safari lets an element or an AudioContext play only after it has been started during a user gesture, and an incoming
// call has none. So the page shares one of each among all tones, and starts them at the first click or key press.
import { useEffect, useSyncExternalStore } from 'react';
import { preferredDevices, setSpeaker } from './preferences.js';

/** A blocked AudioContext gives no error: `resume` stays pending. */
const START_DEADLINE_MS = 700;
/** iOS sends no click for a tap on something that is not a control. */
const GESTURES = ['click', 'touchend', 'keydown'];

export interface Player {
  name: string;
  /** Called when the output has started, and the tone can be heard. */
  onStart: () => void;
}

class ToneOutput {
  readonly context = new AudioContext();
  readonly input = new MediaStreamAudioDestinationNode(this.context);
  /** Tones play through an element, because `AudioContext.setSinkId` is missing in most browsers. */
  readonly #element = Object.assign(document.createElement('audio'), { srcObject: this.input.stream });
  readonly #players = new Set<Player>();
  #unlocked = false;

  get isRunning(): boolean {
    return this.context.state === 'running' && !this.#element.paused;
  }

  add(player: Player): void {
    this.#players.add(player);
    this.#label();
    // If the speaker cannot be selected, the tone plays on the default one.
    void Promise.allSettled([setSpeaker(this.#element, preferredDevices().speaker)]);
    if (this.isRunning) player.onStart();
    else this.start();
  }

  remove(player: Player): void {
    this.#players.delete(player);
    this.#label();
    this.#stopIfIdle();
  }

  onGesture(): void {
    if (!this.#unlocked || this.#players.size > 0) this.start();
  }

  /** Calls `play` and `resume` synchronously, so that the browser counts both as part of the gesture. */
  start(): void {
    if (this.isRunning) return;
    const reportSilence = (): void => setSilent(this.#players.size > 0 && !this.isRunning);
    const deadline = setTimeout(reportSilence, START_DEADLINE_MS);
    Promise.all([this.#element.play(), this.context.resume()]).then(() => {
      clearTimeout(deadline);
      this.#unlocked = true;
      setSilent(false);
      for (const player of this.#players) player.onStart();
      this.#stopIfIdle();
    }, ignoreRefusal);
  }

  #label(): void {
    this.#element.dataset['tune'] = [...this.#players].map(({ name }) => name).join(' ');
    if (!this.#element.isConnected) document.body.append(this.#element);
  }

  /** A running output holds the device's audio session, and drains its battery. */
  #stopIfIdle(): void {
    if (this.#players.size > 0) return;
    this.#element.pause();
    void this.context.suspend();
    setSilent(false);
  }
}

/** `START_DEADLINE_MS` reports the silence, and the next gesture or repeat of the tone tries again. */
function ignoreRefusal(): void {}

let output: ToneOutput | undefined;
let silent = false;
const listeners = new Set<() => void>();

function setSilent(value: boolean): void {
  silent = value;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function toneOutput(): ToneOutput {
  return (output ??= new ToneOutput());
}

/** Whether the browser's autoplay policy is blocking a tone. */
export function useToneIsBlocked(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => silent,
    () => false,
  );
}

/** While the component is mounted, a gesture anywhere on the page unlocks tones for the rest of the page's life. */
export function useAudioUnlock(): void {
  useEffect(() => {
    // Safari's Lockdown Mode has no Web Audio.
    if (!('AudioContext' in globalThis)) return undefined;
    const listening = new AbortController();
    for (const name of GESTURES)
      document.addEventListener(name, () => toneOutput().onGesture(), {
        capture: true,
        signal: listening.signal,
      });
    return () => listening.abort();
  }, []);
}
