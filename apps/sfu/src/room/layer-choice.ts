import { setTimeout as sleep } from 'node:timers/promises';
import { parseScalabilityMode, type types } from 'mediasoup';

const FRAME_RATE_WAITS_MS = [50, 100, 150, 250, 500];

/** A change of priority makes mediasoup choose a layer now, and not at its next bandwidth estimate. */
export async function chooseLayer(consumer: types.Consumer, priority: number): Promise<void> {
  await Promise.all([
    consumer.setPriority(priority === 1 ? 2 : priority - 1),
    consumer.setPriority(priority),
  ]);
}

/**
 * Call it when a video starts to flow. mediasoup chooses among the temporal layers that it has seen packets of. Just
 * after a sender's first keyframe that is only the lowest, and the video would stay at a quarter of its frame rate for
 * seconds.
 */
export async function raiseFrameRate(consumer: types.Consumer, priority: () => number): Promise<void> {
  const { temporalLayers } = parseScalabilityMode(consumer.rtpParameters.encodings?.[0]?.scalabilityMode);
  for (const waitMs of FRAME_RATE_WAITS_MS) {
    await sleep(waitMs);
    const layer = consumer.currentLayers?.temporalLayer;
    if (consumer.closed || consumer.paused || layer === undefined || layer >= temporalLayers - 1) return;
    await chooseLayer(consumer, priority());
  }
}
