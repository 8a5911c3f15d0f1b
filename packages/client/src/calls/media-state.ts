import type { Leg } from '@carillon/protocol';
import { storages } from '../core/storage.js';
import type { DeviceState, LocalMedia } from '../media/local-media.js';

const LEGS_KEY = 'carillon.legs';
const JOINING_KEY = 'carillon.joining';
const MAX_SAVED_LEGS = 16;

/**
 * The user's microphone, camera and hold settings in one call, saved for a reload. The server's record can lag behind
 * them during a permission prompt, in the lobby or while offline.
 */
export interface MediaState extends DeviceState {
  onHold: boolean;
}

type SavedState = MediaState & { legId?: string };

function read(storage: Storage | undefined, key: string): SavedState[] {
  try {
    return (JSON.parse(storage?.getItem(key) ?? '[]') as SavedState[]).filter(
      ({ muted }) => typeof muted === 'boolean',
    );
  } catch {
    return [];
  }
}

function write(storage: Storage | undefined, key: string, saved: SavedState[]): void {
  try {
    storage?.setItem(key, JSON.stringify(saved));
  } catch {
    // The storage is full. Remove the outdated entry, so that a reload uses the server's record instead.
    storage?.removeItem(key);
  }
}

export function saveMediaState(legId: string, state: MediaState): void {
  const storage = storages()?.browser;
  const others = read(storage, LEGS_KEY).filter((saved) => saved.legId !== legId);
  write(storage, LEGS_KEY, [{ legId, ...state }, ...others].slice(0, MAX_SAVED_LEGS));
}

/**
 * Saves the state under a key of its own while `join` runs. The server may create the leg before the page has its id.
 */
export async function saveWhileJoining<Result>(
  local: LocalMedia,
  join: () => Promise<Result>,
): Promise<Result> {
  const storage = storages()?.tab;
  const save = (): void => write(storage, JOINING_KEY, [{ ...local.state, onHold: false }]);
  const stop = local.on('changed', save);
  save();
  try {
    return await join();
  } finally {
    stop();
    storage?.removeItem(JOINING_KEY);
  }
}

/**
 * Returns the state saved for a leg. A new leg with no tracks takes that of the pending join, or of the lost leg that
 * it replaces. If nothing was saved, as outside a browser, the state is derived from the server's record.
 */
export function loadMediaState(leg: Leg, lostLegIds: string[]): MediaState {
  const stores = storages();
  const savedFor = (ids: string[]): SavedState | undefined =>
    read(stores?.browser, LEGS_KEY).find(({ legId = '' }) => ids.includes(legId));
  let saved = savedFor([leg.id]);
  if (leg.tracks.length === 0) saved ??= read(stores?.tab, JOINING_KEY)[0] ?? savedFor(lostLegIds);
  if (saved) return saved;
  const microphone = leg.tracks.find(({ source }) => source === 'microphone');
  return {
    audio: microphone !== undefined,
    muted: microphone?.muted ?? true,
    video: leg.tracks.some(({ source }) => source === 'camera'),
    onHold: leg.on_hold,
  };
}
