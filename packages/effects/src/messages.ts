// What the page and the background worker send each other.

/** `reduced` is a lower size or frame rate. `covered` blurs the whole picture, the person too. */
export type BackgroundQuality = 'full' | 'reduced' | 'covered';

export type Blur = 'light' | 'strong';
export type Backdrop = { blur: Blur } | { picture: ImageBitmap };

export interface Size {
  width: number;
  height: number;
}

export interface SegmenterUrls {
  script: string;
  wasm: string;
  model: string;
}

export interface FrameStreams {
  readable: ReadableStream<VideoFrame>;
  writable: WritableStream<VideoFrame>;
}

export type ToWorker =
  | { type: 'load'; urls: SegmenterUrls }
  | { type: 'backdrop'; backdrop: Backdrop }
  /** Without `streams`, frames go both ways through `port`, as bitmaps. */
  | { type: 'track'; port: MessagePort; streams?: FrameStreams }
  | { type: 'ping' };

export type FromWorker =
  | { type: 'quality'; quality: BackgroundQuality }
  | { type: 'failed'; reason: string }
  | { type: 'loaded' }
  | { type: 'pong' };

/** On a track's port. The page answers `capture` with a bitmap, or with null if the camera has no frame yet. */
export type TrackMessage =
  | { type: 'size'; size: Size }
  | { type: 'capture' }
  | { type: 'frame'; bitmap: ImageBitmap };
