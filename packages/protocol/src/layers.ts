/** A layer scaled up by this much still looks sharp, and has a quarter of the next layer's pixels. */
const TOLERATED_UPSCALE = 1.25;

/** The lowest of `layers` spatial layers, each half as tall as the next, that fills a tile. */
export function layerFor(tileHeight: number, sourceHeight: number, layers: number): number {
  for (let layer = 0; layer < layers - 1; layer++) {
    const height = sourceHeight / 2 ** (layers - 1 - layer);
    if (height * TOLERATED_UPSCALE >= tileHeight) return layer;
  }
  return layers - 1;
}
