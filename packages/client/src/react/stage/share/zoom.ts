// Where a shared picture lies in its tile, at any size, letterbox and zoom.
import type { Box, Rect } from '../arrange.js';
import type { Point } from '../marks/messages.js';

export const MAX_SCALE = 6;
export const ZOOM_STEP = 1.5;

/** `x` and `y` are the point of the picture that is in the middle of the tile. */
export interface Zoom extends Point {
  /** At 1 the whole picture fits. */
  scale: number;
}

export interface Frame extends Box {
  /** The picture's width over its height. */
  ratio: number;
}

/** Pixels from the top left of the tile. */
export interface Offset {
  left: number;
  top: number;
}

export const FITTED: Zoom = { scale: 1, x: 0.5, y: 0.5 };

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.min(Math.max(value, lowest), highest);

/** A picture that is smaller than the tile is centred, and a larger one leaves no gap. */
function startOf(tile: number, picture: number, middle: number): number {
  return picture <= tile ? (tile - picture) / 2 : clamp(tile / 2 - middle * picture, tile - picture, 0);
}

export function pictureOf(frame: Frame, { scale, x, y }: Zoom): Rect {
  const width = Math.min(frame.width, frame.height * frame.ratio) * scale;
  const height = width / frame.ratio;
  return { left: startOf(frame.width, width, x), top: startOf(frame.height, height, y), width, height };
}

/** It is outside 0 to 1 in the letterbox. */
export function pointAt(picture: Rect, { left, top }: Offset): Point {
  return { x: (left - picture.left) / picture.width, y: (top - picture.top) / picture.height };
}

export function offsetOf(picture: Rect, { x, y }: Point): Offset {
  return { left: picture.left + x * picture.width, top: picture.top + y * picture.height };
}

export function middleOf({ width, height }: Box): Offset {
  return { left: width / 2, top: height / 2 };
}

/** Scales by `factor`, and brings what was at `from` to `to`, as far as the picture's edges let it. */
export function transform(frame: Frame, zoom: Zoom, factor: number, from: Offset, to: Offset = from): Zoom {
  const held = pointAt(pictureOf(frame, zoom), from);
  const wantedScale = clamp(zoom.scale * factor, 1, MAX_SCALE);
  // Steps in and out again must come back to exactly 1.
  const scale = wantedScale < 1.001 ? 1 : wantedScale;
  const { width, height } = pictureOf(frame, { ...zoom, scale });
  const middle = middleOf(frame);
  const x = held.x + (middle.left - to.left) / width;
  const y = held.y + (middle.top - to.top) / height;
  return { scale, ...pointAt(pictureOf(frame, { scale, x, y }), middle) };
}
