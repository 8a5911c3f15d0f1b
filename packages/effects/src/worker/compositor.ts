import type { Backdrop, Blur, Size } from '../messages.js';
import { Blurrer, updateMask } from './pixels.js';
import { MASK_HEIGHT, MASK_WIDTH, type Segmenter } from './segmenter.js';

const BLUR_WIDTH = MASK_WIDTH / 2;
const BLUR_HEIGHT = MASK_HEIGHT / 2;
/** As shares of the picture's longer side. */
const RADII: Record<Blur, number> = { light: 2 / BLUR_WIDTH, strong: 5 / BLUR_WIDTH };

type Pen = OffscreenCanvasRenderingContext2D;

/** `willReadFrequently` keeps a canvas off the GPU, whose loss would blank it without an error. */
function softwarePen(width: number, height: number): Pen {
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}

/** Draws one track's frames, with the background replaced. */
export class Compositor {
  readonly #segment: Segmenter;
  readonly #output = new OffscreenCanvas(2, 2).getContext('2d')!;
  /** The frame at the output's size. Each draw of a camera's frame converts it from YUV, so it is drawn once. */
  readonly #source = new OffscreenCanvas(2, 2).getContext('2d')!;
  readonly #sample = softwarePen(MASK_WIDTH, MASK_HEIGHT);
  readonly #maskPen = softwarePen(MASK_WIDTH, MASK_HEIGHT);
  readonly #blurPen = softwarePen(BLUR_WIDTH, BLUR_HEIGHT);
  readonly #mask = new ImageData(MASK_WIDTH, MASK_HEIGHT);
  readonly #blurred = new ImageData(BLUR_WIDTH, BLUR_HEIGHT);
  readonly #blurrer = new Blurrer(BLUR_WIDTH, BLUR_HEIGHT);
  #fitted: { picture: ImageBitmap; canvas: OffscreenCanvas } | undefined;

  constructor(segment: Segmenter) {
    this.#segment = segment;
  }

  /** With no backdrop, the whole picture is blurred and the model is not run. */
  draw(frame: CanvasImageSource, { width, height }: Size, backdrop: Backdrop | undefined): OffscreenCanvas {
    const output = this.#output;
    const { canvas } = output;
    const source = this.#source.canvas;
    if (canvas.width !== width || canvas.height !== height) {
      for (const each of [canvas, source]) Object.assign(each, { width, height });
      this.#fitted = undefined;
    }
    this.#source.drawImage(frame, 0, 0, width, height);
    this.#sample.drawImage(source, 0, 0, MASK_WIDTH, MASK_HEIGHT);
    const pixels = this.#sample.getImageData(0, 0, MASK_WIDTH, MASK_HEIGHT).data;

    output.clearRect(0, 0, width, height);
    if (backdrop) {
      updateMask(this.#mask.data, this.#segment(pixels));
      this.#maskPen.putImageData(this.#mask, 0, 0);
      // The frame is drawn only into the mask, never whole and then covered. A step that fails shows less, not more.
      output.globalCompositeOperation = 'source-over';
      output.drawImage(this.#maskPen.canvas, 0, 0, width, height);
      output.globalCompositeOperation = 'source-atop';
      output.drawImage(source, 0, 0);
    } else this.#mask.data.fill(0);

    const behind =
      backdrop && 'picture' in backdrop
        ? this.#fit(backdrop.picture)
        : this.#blur(pixels, backdrop?.blur ?? 'strong');
    output.globalCompositeOperation = 'destination-over';
    output.drawImage(behind, 0, 0, width, height);
    return canvas;
  }

  #blur(pixels: Uint8ClampedArray, blur: Blur): OffscreenCanvas {
    const { width, height } = this.#output.canvas;
    const reach = RADII[blur] * Math.max(width, height);
    // The sample is stretched to the model's shape, so its cells need not be square.
    const cells = (count: number, side: number): number => Math.max(1, Math.round((reach * count) / side));
    const radius = { x: cells(BLUR_WIDTH, width), y: cells(BLUR_HEIGHT, height) };
    this.#blurrer.blur(pixels, this.#mask.data, radius, this.#blurred.data);
    this.#blurPen.putImageData(this.#blurred, 0, 0);
    return this.#blurPen.canvas;
  }

  /** The picture, cropped to fill the output. */
  #fit(picture: ImageBitmap): OffscreenCanvas {
    if (this.#fitted?.picture === picture) return this.#fitted.canvas;
    const { width, height } = this.#output.canvas;
    const scale = Math.max(width / picture.width, height / picture.height);
    const [wide, high] = [picture.width * scale, picture.height * scale];
    const pen = softwarePen(width, height);
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, width, height);
    pen.drawImage(picture, (width - wide) / 2, (height - high) / 2, wide, high);
    this.#fitted = { picture, canvas: pen.canvas };
    return pen.canvas;
  }
}
