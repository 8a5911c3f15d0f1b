import { expect, test } from 'vitest';
import { Preview } from './preview.js';

test('a join from a preview whose devices are still opening keeps its mute and its camera choice', async () => {
  const preview = new Preview(
    {},
    {
      createMediaStream: () => ({ getTracks: () => [] }) as unknown as MediaStream,
      mediaDevices: { getUserMedia: () => new Promise(() => {}) },
    },
  );
  await preview.setMicrophoneMuted(true);
  await preview.setCameraEnabled(false);
  expect(preview.joinOptions()).toEqual({ muted: true, video: false });
});
