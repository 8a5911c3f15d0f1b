export type ProcessedDevice = 'microphone' | 'camera';

export interface ProcessorContext {
  /** Aborted when the result is no longer wanted. The SDK then stops both tracks, and the processor frees the rest. */
  signal: AbortSignal;
  /** Reports a failure that came after `process` had returned. */
  fail: (cause: unknown) => void;
}

/** Changes what a camera or a microphone sends. */
export interface TrackProcessor {
  /** Returns the track to send in place of `track`. It is called each time that a preview or a call opens the device. */
  process(track: MediaStreamTrack, context: ProcessorContext): MediaStreamTrack | Promise<MediaStreamTrack>;
}

const processors: Partial<Record<string, TrackProcessor>> = {};
const listeners = new Set<(device: ProcessedDevice) => void>();

/**
 * Sets or removes a device's processor for every preview and call of this page, present and future. So a call that is
 * restored after a reload, or answered from a notification, cannot start without it.
 *
 * A camera sends nothing until its processor is ready, and turns off if that fails. A microphone sends its plain sound
 * in both cases.
 */
export function setTrackProcessor(device: ProcessedDevice, processor: TrackProcessor | undefined): void {
  if (processors[device] === processor) return;
  processors[device] = processor;
  for (const listener of listeners) listener(device);
}

export function processorOf(source: string): TrackProcessor | undefined {
  return processors[source];
}

/** Returns a function that removes the listener. */
export function onProcessorChange(listener: (device: ProcessedDevice) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
