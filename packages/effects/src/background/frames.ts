// The two ways by which a camera's frames reach the worker, and come back as a track.
import type { FrameStreams, Size, TrackMessage } from '../messages.js';
import type { WorkerHandle } from './worker-handle.js';

/** Chromium has these on the page. Safari has them only in a worker, and Firefox not at all. */
interface InsertableStreams {
  MediaStreamTrackProcessor?: new (init: {
    track: MediaStreamTrack;
    maxBufferSize: number;
  }) => Pick<FrameStreams, 'readable'>;
  MediaStreamTrackGenerator?: new (init: {
    kind: 'video';
  }) => MediaStreamTrack & Pick<FrameStreams, 'writable'>;
}

interface Route {
  output: MediaStreamTrack;
  streams?: FrameStreams;
}

/** The frames never touch the page's thread. */
function throughStreams(track: MediaStreamTrack): Route | undefined {
  const { MediaStreamTrackProcessor: Processor, MediaStreamTrackGenerator: Generator } =
    globalThis as InsertableStreams;
  if (!Processor || !Generator) return undefined;
  const output = new Generator({ kind: 'video' });
  // A slow worker then gets the newest frame, and no queue builds up.
  const { readable } = new Processor({ track, maxBufferSize: 1 });
  return { output, streams: { readable, writable: output.writable } };
}

/** The page only copies each frame from a video element, and each result to a canvas. */
function throughCanvas(track: MediaStreamTrack, port: MessagePort, signal: AbortSignal): Route {
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  video.srcObject = new MediaStream([track]);
  signal.addEventListener('abort', () => (video.srcObject = null));
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d', { alpha: false })!;

  async function capture(): Promise<ImageBitmap> {
    // iOS pauses a video for a phone call.
    if (video.paused) await video.play();
    return createImageBitmap(video);
  }

  port.addEventListener('message', ({ data }: MessageEvent<TrackMessage>) => {
    if (data.type === 'size') Object.assign(canvas, data.size);
    else if (data.type === 'frame') {
      pen.drawImage(data.bitmap, 0, 0);
      data.bitmap.close();
    } else
      capture().then(
        (bitmap) => port.postMessage(bitmap, [bitmap]),
        () => port.postMessage(null),
      );
  });
  return { output: canvas.captureStream().getVideoTracks()[0]! };
}

/** Resolves with the processed track once the worker has drawn its first frame. */
export function connectTrack(
  track: MediaStreamTrack,
  worker: WorkerHandle,
  signal: AbortSignal,
): Promise<MediaStreamTrack> {
  const { port1: port, port2: workerPort } = new MessageChannel();
  const { output, streams } = throughStreams(track) ?? throughCanvas(track, port, signal);
  const transfer = [workerPort, ...(streams ? [streams.readable, streams.writable] : [])];
  worker.send({ type: 'track', port: workerPort, streams }, transfer);

  // The SDK chooses simulcast layers by the track's size, which a generated track reports late or never.
  let size: Size | undefined;
  const settings = output.getSettings.bind(output);
  output.getSettings = () => ({ ...settings(), ...size });

  return new Promise((resolve, reject) => {
    port.onmessage = ({ data }: MessageEvent<TrackMessage>) => {
      if (data.type !== 'size') return;
      size = data.size;
      resolve(output);
    };
    signal.addEventListener('abort', () => {
      port.close();
      output.stop();
      reject(signal.reason);
    });
  });
}
