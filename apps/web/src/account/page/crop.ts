export const LARGEST_FILE_MB = 50;
export const MAX_ZOOM = 4;
/** The largest avatar is 136 CSS pixels. */
export const SIDE = 320;
/** The server's limit. Only pure noise comes near it at this size. */
const LARGEST_BYTES = 128 * 1024;

interface Size {
  width: number;
  height: number;
}

/** A square in a picture, by its centre in the picture's pixels. At zoom 1 it is the largest that fits. */
export interface Crop {
  x: number;
  y: number;
  zoom: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function sideOf({ width, height }: Size, zoom: number): number {
  return Math.min(width, height) / zoom;
}

/** The nearest crop that lies wholly inside the picture. */
export function within(size: Size, crop: Crop): Crop {
  const zoom = clamp(crop.zoom, 1, MAX_ZOOM);
  const half = sideOf(size, zoom) / 2;
  return { zoom, x: clamp(crop.x, half, size.width - half), y: clamp(crop.y, half, size.height - half) };
}

/** Decodes a file, turned as its Exif data says, and scales it down to the most that a crop can use. */
export async function readPicture(file: Blob): Promise<ImageBitmap> {
  let picture = await createImageBitmap(file);
  // In halves, since one large step leaves out pixels in some browsers.
  while (sideOf(picture, MAX_ZOOM) >= 2 * SIDE) {
    const half = document.createElement('canvas');
    Object.assign(half, { width: picture.width / 2, height: picture.height / 2 });
    half.getContext('2d')?.drawImage(picture, 0, 0, half.width, half.height);
    picture.close();
    picture = await createImageBitmap(half);
  }
  return picture;
}

export function draw(canvas: HTMLCanvasElement, source: ImageBitmap, { x, y, zoom }: Crop): void {
  const pen = canvas.getContext('2d');
  if (!pen) return;
  const side = sideOf(source, zoom);
  // JPEG has no transparency, which would otherwise turn black.
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, SIDE, SIDE);
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(source, x - side / 2, y - side / 2, side, side, 0, 0, SIDE, SIDE);
}

/** A new JPEG file, which has none of the original's metadata, such as where it was taken. */
export async function encode(canvas: HTMLCanvasElement, quality = 0.88): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', quality));
  if (blob && blob.size > LARGEST_BYTES && quality > 0.3) return encode(canvas, quality - 0.2);
  // The server refuses an empty file, and the dialog then says that the picture cannot be read.
  return new Uint8Array(blob ? await blob.arrayBuffer() : new ArrayBuffer(0));
}
