import { type DOMAttributes, type PointerEvent, type RefObject, useEffect, useRef } from 'react';
import type { Point } from '../marks/messages.js';
import type { ShareMarks } from '../marks/share-marks.js';
import type { Zooming } from './use-zoom.js';
import { type Offset, pointAt } from './zoom.js';

/** A pen that has moved less adds no point. */
const MIN_MOVE_PX = 3;
const WHEEL_LINE_PX = 30;
/** The scrolling that doubles the scale. A pinch on a touchpad comes as a wheel with Ctrl, in smaller steps. */
const DOUBLING_PX = { wheel: 300, pinch: 70 };

export type Tool = 'pointer' | 'pen';

/** What the mouse, the fingers and the keyboard act on. */
export interface Target {
  zoom: Zooming;
  marks: ShareMarks;
  tool: Tool | undefined;
  /** Returns false if the stroke cannot go on. */
  draw: (at: Point) => boolean;
}

function offsetIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Offset {
  const { left, top } = element.getBoundingClientRect();
  return { left: clientX - left, top: clientY - top };
}

const distance = (a: Offset, b: Offset): number => Math.hypot(a.left - b.left, a.top - b.top);
const between = (a: Offset, b: Offset): Offset => ({ left: (a.left + b.left) / 2, top: (a.top + b.top) / 2 });
const isInside = ({ x, y }: Point): boolean => x >= 0 && x <= 1 && y >= 0 && y <= 1;

/** React's own wheel listener is passive, and so cannot keep the browser from zooming the page. */
export function useWheel(surface: RefObject<HTMLElement | null>, zoom: Zooming | undefined): void {
  useEffect(() => {
    const element = surface.current;
    if (!element || !zoom) return undefined;
    const turn = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX);
      zoom.change(2 ** (-pixels / DOUBLING_PX[event.ctrlKey ? 'pinch' : 'wheel']), offsetIn(element, event));
    };
    element.addEventListener('wheel', turn, { passive: false });
    return () => element.removeEventListener('wheel', turn);
  }, [surface, zoom]);
}

/** One finger or the mouse uses the tool, or pans if there is none. Two fingers always pinch and pan. */
export function useGestures({ zoom, marks, tool, draw }: Target): DOMAttributes<HTMLElement> {
  const pressed = useRef(new Map<number, Offset>()).current;
  /** Where the stroke that is being drawn ends. */
  const penAt = useRef<Offset | undefined>(undefined);

  function drawTo(at: Offset): void {
    penAt.current = draw(pointAt(zoom.picture, at)) ? at : undefined;
  }

  function pointTo(at: Offset): void {
    const point = pointAt(zoom.picture, at);
    if (tool === 'pointer') marks.point(isInside(point) ? point : undefined);
  }

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const at = offsetIn(event.currentTarget, event);
    event.currentTarget.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, at);
    if (pressed.size > 1) {
      // The first finger of a pinch has left a dot.
      marks.cancelStroke();
      penAt.current = undefined;
    } else if (tool === 'pen' && isInside(pointAt(zoom.picture, at))) {
      marks.endStroke();
      drawTo(at);
    } else pointTo(at);
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    const at = offsetIn(event.currentTarget, event);
    const before = pressed.get(event.pointerId);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (before) pressed.set(event.pointerId, at);
    if (before && other) {
      const factor = distance(at, other) / distance(before, other);
      if (Number.isFinite(factor)) zoom.change(factor, between(before, other), between(at, other));
    } else if (before && !tool) zoom.change(1, before, at);
    else if (before && penAt.current) {
      if (distance(at, penAt.current) >= MIN_MOVE_PX) drawTo(at);
    } else pointTo(at);
  }

  function release({ pointerId }: PointerEvent): void {
    pressed.delete(pointerId);
    penAt.current = undefined;
    marks.endStroke();
  }

  return {
    onPointerDown,
    onPointerMove,
    onPointerUp: release,
    onPointerCancel: release,
    // A finger's pointer stays for a moment, so that a tap points.
    onPointerLeave: ({ pointerType }) => tool && pointerType === 'mouse' && marks.point(undefined),
    onDoubleClick: (event) => {
      if (tool) return;
      if (zoom.scale > 1) zoom.reset();
      else zoom.change(2, offsetIn(event.currentTarget, event));
    },
  };
}
