import { download } from '../download.js';
import type { SegmenterUrls } from '../messages.js';

/** The size of the model's input and output. */
export const MASK_WIDTH = 256;
export const MASK_HEIGHT = 144;

/** The Emscripten module of TensorFlow Lite in @twilio/video-processors. */
interface Runtime {
  HEAPU8: Uint8Array;
  HEAPF32: Float32Array;
  _getModelBufferMemoryOffset(): number;
  _getInputMemoryOffset(): number;
  _getOutputMemoryOffset(): number;
  _loadModel(bytes: number): number;
  _runInference(): number;
}

declare function importScripts(url: string): void;
declare function createTwilioTFLiteSIMDModule(options: object): Promise<Runtime>;

/** From RGBA pixels to how likely each is part of a person, from 0 to 1. The next call overwrites the result. */
export type Segmenter = (pixels: Uint8ClampedArray) => Float32Array;

export async function loadSegmenter(urls: SegmenterUrls): Promise<Segmenter> {
  const [wasmBinary, model] = await Promise.all([download(urls.wasm), download(urls.model)]);
  importScripts(urls.script);
  const runtime = await createTwilioTFLiteSIMDModule({ wasmBinary, print() {}, printErr() {} });
  runtime.HEAPU8.set(new Uint8Array(model), runtime._getModelBufferMemoryOffset());
  if (runtime._loadModel(model.byteLength) !== 0) throw new Error('The segmentation model is damaged.');

  return (pixels) => {
    const heap = runtime.HEAPF32;
    for (let from = 0, to = runtime._getInputMemoryOffset() / 4; from < pixels.length; from += 4, to += 3) {
      heap[to] = pixels[from]! / 255;
      heap[to + 1] = pixels[from + 1]! / 255;
      heap[to + 2] = pixels[from + 2]! / 255;
    }
    if (runtime._runInference() !== 0) throw new Error('The segmentation model failed.');
    const output = runtime._getOutputMemoryOffset() / 4;
    return runtime.HEAPF32.subarray(output, output + MASK_WIDTH * MASK_HEIGHT);
  };
}
