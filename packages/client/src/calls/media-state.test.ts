import type { Leg } from '@carillon/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LocalMedia } from '../media/local-media.js';
import { loadMediaState, saveMediaState, saveWhileJoining } from './media-state.js';

function storage() {
  const items = new Map<string, string>();
  return {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
}

const ON = { audio: true, video: true, muted: false, onHold: false };
const NONE = { audio: false, video: false, muted: true, onHold: false };
const bare = { id: 'new', tracks: [], on_hold: false } as unknown as Leg;
const muted = { ...bare, tracks: [{ source: 'microphone', muted: true }] } as Leg;

beforeEach(() => {
  vi.stubGlobal('document', {}).stubGlobal('localStorage', storage()).stubGlobal('sessionStorage', storage());
});
afterEach(() => vi.unstubAllGlobals());

test('a leg inherits the saved state of a lost one, and of no other', () => {
  saveMediaState('old', ON);
  expect(loadMediaState(bare, ['old'])).toMatchObject(ON);
  expect(loadMediaState(bare, [])).toEqual(NONE);
  expect(loadMediaState(muted, ['old'])).toEqual({ ...NONE, audio: true });
});

test('the state of a join is saved only while it is pending, and follows changes', async () => {
  const local = new LocalMedia({ mediaDevices: { getUserMedia: () => new Promise(() => {}) } });
  void local.start({ video: true });
  const during = await saveWhileJoining(local, async () => {
    await local.setCameraEnabled(false);
    return loadMediaState(bare, []);
  });
  expect([during, loadMediaState(bare, [])]).toEqual([{ ...ON, video: false }, NONE]);
});

test('a full storage does not leave outdated state', () => {
  saveMediaState('new', ON);
  localStorage.setItem = () => {
    throw new DOMException('Full', 'QuotaExceededError');
  };
  saveMediaState('new', NONE);
  expect(loadMediaState(muted, [])).toEqual({ ...NONE, audio: true });
});

test.for(['{', '7', '[null]', '[{"legId":"new"}]'])(
  "the server's record is used when storage holds %s",
  (damaged) => {
    localStorage.setItem('carillon.legs', damaged);
    expect(loadMediaState(muted, [])).toEqual({ ...NONE, audio: true });
  },
);
