// Bundlers find these files by the exact form `new URL('…', import.meta.url)`, and copy them beside the application.
import type { SegmenterUrls } from './messages.js';

export function startWorker(): Worker {
  return new Worker(new URL('./assets/background-worker.js', import.meta.url));
}

export function segmenterUrls(): SegmenterUrls {
  return {
    script: new URL('./assets/segmenter.js', import.meta.url).href,
    wasm: new URL('./assets/segmenter.wasm', import.meta.url).href,
    model: new URL('./assets/segmenter.tflite', import.meta.url).href,
  };
}

export function noiseUrls(): { worklet: string; wasm: string } {
  return {
    worklet: new URL('./assets/noise-worklet.js', import.meta.url).href,
    wasm: new URL('./assets/noise.wasm', import.meta.url).href,
  };
}

/** The addresses of the built-in background pictures. */
export function pictureUrls(): Record<'hills' | 'sea' | 'study' | 'shapes', string> {
  return {
    hills: new URL('./assets/hills.svg', import.meta.url).href,
    sea: new URL('./assets/sea.svg', import.meta.url).href,
    study: new URL('./assets/study.svg', import.meta.url).href,
    shapes: new URL('./assets/shapes.svg', import.meta.url).href,
  };
}
