// The arithmetic on small pictures. Blur is done here because Safari's canvas has no `filter`.

/** Below the first likelihood a pixel is background, and above the second it is the person. Doubt hides it. */
const EDGE = [0.45, 0.8] as const;

/**
 * Updates the alpha of `mask`, in RGBA, from the model's likelihoods. Small changes are damped, which stops the edge from
 * flickering. Large ones apply at once, so that a person who moves leaves no trail of the room.
 */
export function updateMask(mask: Uint8ClampedArray, likelihoods: Float32Array): void {
  for (let pixel = 0; pixel < likelihoods.length; pixel++) {
    const share = Math.min(1, Math.max(0, (likelihoods[pixel]! - EDGE[0]) / (EDGE[1] - EDGE[0])));
    const before = mask[pixel * 4 + 3]!;
    const change = share * share * (3 - 2 * share) * 255 - before;
    const settled = share === 0 || share === 1;
    mask[pixel * 4 + 3] = before + (settled ? change : change * (0.35 + (0.65 * Math.abs(change)) / 255));
  }
}

/** A moving sum along each line of four-channel cells. It is not divided, since the weights are summed too. */
function boxSum(
  from: Float64Array,
  to: Float64Array,
  radius: number,
  { count, stride }: { count: number; stride: number },
  lines: { count: number; stride: number },
): void {
  for (let line = 0; line < lines.count; line++)
    for (let start = line * lines.stride, end = start + 4; start < end; start++) {
      let sum = 0;
      for (let cell = 0; cell < Math.min(radius, count); cell++) sum += from[start + cell * stride]!;
      for (let cell = 0; cell < count; cell++) {
        if (cell + radius < count) sum += from[start + (cell + radius) * stride]!;
        to[start + cell * stride] = sum;
        if (cell >= radius) sum -= from[start + (cell - radius) * stride]!;
      }
    }
}

/** Blurs RGBA pictures of one size into pictures of half that width and height. */
export class Blurrer {
  readonly #width: number;
  readonly #height: number;
  readonly #cells: Float64Array;
  readonly #spare: Float64Array;

  /** The size is that of the result. */
  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
    this.#cells = new Float64Array(width * height * 4);
    this.#spare = new Float64Array(width * height * 4);
  }

  /** Pixels under `mask` count for almost nothing, so that the person's colours make no halo around them. */
  blur(
    pixels: Uint8ClampedArray,
    mask: Uint8ClampedArray,
    radius: { x: number; y: number },
    result: Uint8ClampedArray,
  ): void {
    const [width, height, cells] = [this.#width, this.#height, this.#cells];
    cells.fill(0);
    for (let y = 0, at = 0; y < height * 2; y++)
      for (let x = 0; x < width * 2; x++, at += 4) {
        const cell = ((y >> 1) * width + (x >> 1)) * 4;
        const weight = 256 - mask[at + 3]!;
        cells[cell]! += pixels[at]! * weight;
        cells[cell + 1]! += pixels[at + 1]! * weight;
        cells[cell + 2]! += pixels[at + 2]! * weight;
        cells[cell + 3]! += weight;
      }

    const across = { count: width, stride: 4 };
    const down = { count: height, stride: width * 4 };
    // Two box blurs are close to a Gaussian one.
    for (let pass = 0; pass < 2; pass++) {
      boxSum(cells, this.#spare, radius.x, across, down);
      boxSum(this.#spare, cells, radius.y, down, across);
    }

    for (let cell = 0; cell < cells.length; cell += 4) {
      const scale = 1 / cells[cell + 3]!;
      result[cell] = cells[cell]! * scale;
      result[cell + 1] = cells[cell + 1]! * scale;
      result[cell + 2] = cells[cell + 2]! * scale;
      result[cell + 3] = 255;
    }
  }
}
