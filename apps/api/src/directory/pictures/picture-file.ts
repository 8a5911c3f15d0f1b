import { CarillonError, LIMITS } from '@carillon/protocol';
import { imageSize } from 'image-size';

/** How each format begins, in hex. SVG is not one of them, because it can hold scripts. */
const SIGNATURES = {
  'image/jpeg': /^ffd8ff/,
  'image/png': /^89504e470d0a1a0a/,
  'image/webp': /^52494646.{8}57454250/,
};

function notAPicture(cause?: unknown): CarillonError {
  return new CarillonError('invalid_argument', 'data: is not a JPEG, PNG or WebP picture.', { cause });
}

function sizeOf(data: Buffer): { width: number; height: number } {
  try {
    return imageSize(data);
  } catch (cause) {
    throw notAPicture(cause);
  }
}

/** Returns the file's media type. It reads only the header: the server never decodes a picture. */
export function checkPicture(data: Buffer): string {
  if (data.length > LIMITS.pictureBytes)
    throw new CarillonError('too_large', `A picture is at most ${LIMITS.pictureBytes} bytes.`);
  const start = data.toString('hex', 0, 12);
  const [mediaType] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!mediaType) throw notAPicture();
  const { width, height } = sizeOf(data);
  if (!(width > 0 && height > 0)) throw notAPicture();
  // A small file can unpack to gigabytes in the browsers that show it.
  if (Math.max(width, height) > LIMITS.picturePixels)
    throw new CarillonError(
      'too_large',
      `A picture is at most ${LIMITS.picturePixels} pixels wide and high.`,
    );
  return mediaType;
}
