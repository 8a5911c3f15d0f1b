import { type DOMAttributes, type KeyboardEvent, useRef } from 'react';
import type { Point } from '../marks/messages.js';
import type { Target } from './use-gestures.js';
import { clamp, middleOf, offsetOf, pointAt, ZOOM_STEP } from './zoom.js';

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const PAN_PX = 60;
const CURSOR_PX = 12;
const SHIFT_FACTOR = 4;

/** The arrow keys pan, or move the tool. Space or Enter puts the pen down, and lifts it. */
export function useKeys({ zoom, marks, tool, draw }: Target): DOMAttributes<HTMLElement> {
  const cursor = useRef<Point | undefined>(undefined);
  const penDown = useRef(false);
  const { frame, picture } = zoom;
  const middle = middleOf(frame);

  function lift(): void {
    penDown.current = false;
    marks.endStroke();
  }

  function moveCursor(right: number, down: number): void {
    const from = cursor.current ?? pointAt(picture, middle);
    const to = {
      x: clamp(from.x + right / picture.width, 0, 1),
      y: clamp(from.y + down / picture.height, 0, 1),
    };
    cursor.current = to;
    if (penDown.current) penDown.current = tool === 'pen' && draw(to);
    else marks.point(to);
    // A zoomed picture follows the cursor.
    const at = offsetOf(picture, to);
    zoom.change(1, at, {
      left: clamp(at.left, PAN_PX, frame.width - PAN_PX),
      top: clamp(at.top, PAN_PX, frame.height - PAN_PX),
    });
  }

  /** Returns whether the key has a use here. */
  function press({ key, shiftKey, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const direction = DIRECTIONS[key];
    const step = (tool ? CURSOR_PX : PAN_PX) * (shiftKey ? SHIFT_FACTOR : 1);
    if (direction && tool) moveCursor(direction.x * step, direction.y * step);
    else if (direction)
      zoom.change(
        1,
        { left: middle.left + direction.x * step, top: middle.top + direction.y * step },
        middle,
      );
    else if (key === '+' || key === '=') zoom.change(ZOOM_STEP);
    else if (key === '-') zoom.change(1 / ZOOM_STEP);
    else if (key === '0') zoom.reset();
    else if (tool && (key === ' ' || key === 'Enter')) {
      if (repeat) return true;
      if (penDown.current) lift();
      else penDown.current = tool === 'pen';
      moveCursor(0, 0);
    } else return false;
    return true;
  }

  return { onKeyDown: (event) => press(event) && event.preventDefault(), onBlur: lift };
}
