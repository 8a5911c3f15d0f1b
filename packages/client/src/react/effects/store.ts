// The user's choice of effects. Like the processors that it sets, it belongs to the page and not to one call.
import { useSyncExternalStore } from 'react';
import { setTrackProcessor, type TrackProcessor } from '../../media/processors.js';
import { readPreference, setPreference } from '../hooks/preference.js';
import type { BackgroundProcessor, BackgroundQuality, EffectsLibrary, PictureName } from './library.js';

const BACKGROUND = 'effects.background';
const NOISE = 'effects.noise';

export type BackgroundChoice = 'none' | 'light' | 'strong' | 'own' | PictureName;

export interface EffectsState {
  enabled: boolean;
  background: BackgroundChoice;
  /** Undefined while no camera uses a background. */
  status: BackgroundQuality | 'starting' | 'failed' | undefined;
  pictureMissing: boolean;
  noise: boolean;
  noiseFailed: boolean;
  dialogOpen: boolean;
}

let state: EffectsState = {
  enabled: false,
  background: 'none',
  status: undefined,
  pictureMissing: false,
  noise: false,
  noiseFailed: false,
  dialogOpen: false,
};
const listeners = new Set<() => void>();
let load: () => Promise<EffectsLibrary>;
let effect: BackgroundProcessor | undefined;
let quality: BackgroundQuality = 'full';
/** A preview and the call that it starts overlap for a moment. The status is that of the newer. */
let newestRun: AbortSignal | undefined;
let choices = 0;

function update(change: Partial<EffectsState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useEffects(): EffectsState {
  return useSyncExternalStore(subscribe, () => state);
}

export function loadLibrary(): Promise<EffectsLibrary> {
  return load();
}

export function setDialogOpen(dialogOpen: boolean): void {
  update({ dialogOpen });
}

async function showChoice(target: BackgroundProcessor): Promise<void> {
  const { background } = state;
  const choice = ++choices;
  if (background === 'none') return;
  if (background === 'light' || background === 'strong') return target.setBackground({ blur: background });
  try {
    const picture =
      background === 'own'
        ? await (await import('./own-picture.js')).readOwnPicture()
        : (await load()).pictureUrls()[background];
    if (!picture) throw new Error(`There is no picture for the background "${background}".`);
    if (choice === choices) await target.setBackground({ picture });
  } catch {
    if (choice !== choices) return;
    update({ pictureMissing: true });
    await target.setBackground({ blur: 'strong' });
  }
}

function onQuality(next: BackgroundQuality): void {
  quality = next;
  if (state.status && state.status !== 'starting' && state.status !== 'failed') update({ status: next });
}

/** It is in place before the library has loaded, so the camera sends nothing meanwhile. */
const cameraProcessor: TrackProcessor = {
  async process(track, { signal, fail }) {
    newestRun = signal;
    const report = (status: EffectsState['status']): void => {
      if (newestRun === signal) update({ status });
    };
    const failed = (cause: unknown): void => {
      if (signal.aborted) return;
      fail(cause);
      report('failed');
    };
    report('starting');
    signal.addEventListener('abort', () => report(undefined));
    try {
      const library = await load();
      if (!effect) await showChoice((effect = library.backgroundEffect({ onQuality })));
      const output = await effect.process(track, { signal, fail: failed });
      if (!signal.aborted) report(quality);
      return output;
    } catch (error) {
      failed(error);
      throw error;
    }
  },
};

const microphoneProcessor: TrackProcessor = {
  async process(track, { signal, fail }) {
    // The choice stays stored, so the next visit tries again.
    const failed = (cause: unknown): void => {
      if (signal.aborted) return;
      fail(cause);
      applyNoise(false);
      update({ noiseFailed: true });
    };
    try {
      return await (await load()).noiseSuppression().process(track, { signal, fail: failed });
    } catch (error) {
      failed(error);
      throw error;
    }
  },
};

function applyBackground(background: BackgroundChoice): void {
  update({ background, pictureMissing: false, ...(state.status === 'failed' && { status: undefined }) });
  setTrackProcessor('camera', background === 'none' ? undefined : cameraProcessor);
  if (effect) void showChoice(effect);
}

function applyNoise(noise: boolean): void {
  update({ noise, noiseFailed: false });
  setTrackProcessor('microphone', noise ? microphoneProcessor : undefined);
}

export function chooseBackground(background: BackgroundChoice): void {
  applyBackground(background);
  setPreference(BACKGROUND, background === 'none' ? '' : background);
}

export function chooseNoise(noise: boolean): void {
  applyNoise(noise);
  setPreference(NOISE, noise ? 'on' : '');
}

/** Another tab can turn a background on in this one, but not off: this one may be in a call. */
function applyStoredBackground(): void {
  // A name from a newer release has no picture here, and is shown as blur.
  const stored = readPreference(BACKGROUND) as BackgroundChoice | undefined;
  if (stored && stored !== state.background) applyBackground(stored);
}

/**
 * Adds backgrounds and noise suppression to the components, and applies what the user last chose. Call it once, before
 * any preview or client is made: `enableEffects(() => import('@carillon/effects'))`.
 */
export function enableEffects(loader: () => Promise<EffectsLibrary>): void {
  load = loader;
  update({ enabled: true });
  applyStoredBackground();
  if (readPreference(NOISE)) applyNoise(true);
  globalThis.addEventListener?.('storage', applyStoredBackground);
}
