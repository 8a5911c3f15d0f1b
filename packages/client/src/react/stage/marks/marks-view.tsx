import { type CSSProperties, memo, type ReactNode } from 'react';
import type { Rect } from '../arrange.js';
import type { Board } from './board.js';
import { COLOURS, decodePoints, type Stroke } from './messages.js';

const colourOf = (index: number): string | undefined => COLOURS[index % COLOURS.length];

const Line = memo(function Line({ stroke }: { stroke: Stroke }): ReactNode {
  const corners = decodePoints(stroke.points).map(({ x, y }) => `${x * 1000} ${y * 1000}`);
  // The first point is repeated, so that a tap leaves a dot.
  const path = `M${corners[0]}L${corners.join('L')}`;
  return <path d={path} stroke={colourOf(stroke.colour)} vectorEffect="non-scaling-stroke" />;
});

/** Strokes and pointers, over a picture that is displayed at `picture`. */
export function MarksView({ board, picture }: { board: Board; picture: Rect }): ReactNode {
  return (
    <div className="crl-marks" style={picture} aria-hidden>
      <svg viewBox="0 0 1000 1000" preserveAspectRatio="none">
        {[...board.strokes.values()].map((stroke) => (
          <Line key={stroke.id} stroke={stroke} />
        ))}
      </svg>
      {[...board.pointers].flatMap(([leg, { name, colour, point }]) =>
        decodePoints(point).map(({ x, y }) => (
          <span
            key={leg}
            className="crl-pointer"
            data-before={x > 0.75}
            data-above={y > 0.85}
            style={
              { left: `${x * 100}%`, top: `${y * 100}%`, '--crl-mark': colourOf(colour) } as CSSProperties
            }
          >
            <bdi>{name}</bdi>
          </span>
        )),
      )}
    </div>
  );
}
