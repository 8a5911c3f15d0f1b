import { expect, test } from 'vitest';
import { LocalMedia } from './local-media.js';
import type { MediaDelegate } from './options.js';

class Track extends EventTarget {
  readyState = 'live';
  enabled = true;
  constructor(readonly kind: string) {
    super();
  }
  stop() {
    this.readyState = 'ended';
  }
}

const streamOf = (tracks: Track[]) =>
  ({ getTracks: () => [...tracks], addTrack: () => {}, removeTrack: () => {} }) as unknown as MediaStream;

/** A platform whose permission prompts stay open until they are answered. */
function platform() {
  const opened: Track[] = [];
  const prompts: (() => void)[] = [];
  const delegate: MediaDelegate = {
    createMediaStream: () => streamOf([]),
    mediaDevices: {
      getUserMedia: async ({ audio, video } = {}) => {
        await new Promise<void>((allow) => prompts.push(allow));
        const tracks = [...(audio ? [new Track('audio')] : []), ...(video ? [new Track('video')] : [])];
        opened.push(...tracks);
        return streamOf(tracks);
      },
    },
  };
  const allow = async () => {
    for (const answer of prompts.splice(0)) answer();
    await new Promise((resolve) => setTimeout(resolve));
  };
  return { delegate, opened, allow };
}

test('what the user changes while the prompt is open holds when the devices arrive', async () => {
  const { delegate, opened, allow } = platform();
  const local = new LocalMedia(delegate);
  void local.start({ video: true });
  await local.setMicrophoneMuted(true);
  await local.setCameraEnabled(false);
  await allow();
  expect(opened).toMatchObject([
    { kind: 'audio', enabled: false, readyState: 'live' },
    { kind: 'video', readyState: 'ended' },
  ]);
});

test('another microphone takes over from one that is unplugged, still muted', async () => {
  const { delegate, opened, allow } = platform();
  const local = new LocalMedia(delegate);
  void local.start({ muted: true });
  await allow();
  opened[0]!.dispatchEvent(new Event('ended'));
  await allow();
  expect(local.tracks.get('microphone')).toBe(opened[1]);
  expect(opened[1]!.enabled).toBe(false);
});

test('a camera that is turned off during the prompt is not tried again when the pair fails to open', async () => {
  const asked: string[][] = [];
  const getUserMedia = async (constraints: MediaStreamConstraints = {}) => {
    asked.push((['audio', 'video'] as const).filter((kind) => constraints[kind]));
    throw new DOMException('Busy', 'NotReadableError');
  };
  const local = new LocalMedia({ mediaDevices: { getUserMedia } });
  await Promise.all([local.start({ video: true }), local.setCameraEnabled(false)]);
  expect(asked).toEqual([['audio', 'video'], ['audio']]);
});
