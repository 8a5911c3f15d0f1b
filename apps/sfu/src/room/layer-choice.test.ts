import type { types } from 'mediasoup';
import { expect, test } from 'vitest';
import { raiseFrameRate } from './layer-choice.js';

/** As in mediasoup, a layer is chosen only when the priority changes. `offered` has the best one at each choice. */
function video(offered: number[]) {
  return {
    rtpParameters: { encodings: [{ scalabilityMode: 'L2T3' }] },
    currentLayers: { spatialLayer: 0, temporalLayer: 0 },
    priorities: [255],
    async setPriority(priority: number) {
      if (priority !== this.priorities.at(-1))
        this.currentLayers.temporalLayer = offered.shift() ?? this.currentLayers.temporalLayer;
      this.priorities.push(priority);
    },
  };
}

test('a video that starts at its lowest frame rate is raised until it has the full one', async () => {
  const consumer = video([1, 1, 2]);
  await raiseFrameRate(consumer as unknown as types.Consumer, () => 255);
  expect(consumer.currentLayers.temporalLayer).toBe(2);
  // A screen's priority must not fall to a camera's, even for a moment.
  expect(consumer.priorities).toEqual([255, 254, 255, 254, 255]);
});

test('a video that bandwidth limits is left alone after five tries', async () => {
  const consumer = video([]);
  await raiseFrameRate(consumer as unknown as types.Consumer, () => 255);
  expect(consumer.priorities).toHaveLength(1 + 5 * 2);
});
