// What members send each other to point and draw on a shared screen. docs/screen-sharing.md lists the messages.
import { LIMITS } from '@carillon/protocol';

/** From 0 to 1, from the top left of the shared picture. */
export interface Point {
  x: number;
  y: number;
}

export interface Stroke {
  id: string;
  /** The leg that drew it. Unlike a person's domain, a leg's id is the same on every deployment. */
  author: string;
  colour: number;
  points: string;
}

export type Mark =
  /** No point takes the pointer away. */
  | { type: 'point'; colour: number; points: string }
  /** The whole stroke so far, so that a message can be repeated or lost. */
  | { type: 'draw'; epoch: number; id: string; colour: number; points: string }
  | { type: 'erase'; ids: string[] }
  | { type: 'ask' }
  /** From the presenter. Each clearing raises `epoch`, so that a stroke that crossed it is dropped. */
  | { type: 'state'; epoch: number; allowed: boolean; ids: string[] }
  | { type: 'strokes'; epoch: number; strokes: Stroke[] };

/** `share` is the presenter's leg, and `leg` the sender's. */
export type MarkMessage = Mark & { share: string; leg: string };

/** Each shows on a light and on a dark screen, and has a contrast of 4.5 with a name in white. */
export const COLOURS: readonly string[] = [
  '#d92d20',
  '#1565d8',
  '#0b8043',
  '#a62bc0',
  '#b45309',
  '#007c89',
  '#d01a72',
  '#6d5bd0',
];

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const STEPS = DIGITS.length ** 2 - 1;
/** Two base64url digits for each coordinate. */
export const POINT_LENGTH = 4;
export const ID_LENGTH = 10;
const MAX_LEG_ID_LENGTH = 64;

function encodeCoordinate(fraction: number): string {
  const step = Math.round(Math.min(Math.max(fraction, 0), 1) * STEPS);
  return DIGITS.charAt(Math.floor(step / DIGITS.length)) + DIGITS.charAt(step % DIGITS.length);
}

export function encodePoint({ x, y }: Point): string {
  return encodeCoordinate(x) + encodeCoordinate(y);
}

export function decodePoints(points: string): Point[] {
  const at = (index: number): number =>
    (DIGITS.indexOf(points.charAt(index)) * DIGITS.length + DIGITS.indexOf(points.charAt(index + 1))) / STEPS;
  return Array.from({ length: points.length / POINT_LENGTH }, (_, index) => ({
    x: at(index * POINT_LENGTH),
    y: at(index * POINT_LENGTH + 2),
  }));
}

// Checked by hand, because zod is not in the browser's bundle.
type Check = (value: unknown) => boolean;

const word =
  (shortest: number, longest: number): Check =>
  (value) =>
    typeof value === 'string' &&
    value.length >= shortest &&
    value.length <= longest &&
    /^[\w-]*$/.test(value);
const points =
  (fewest: number, most: number): Check =>
  (value) =>
    word(fewest * POINT_LENGTH, most * POINT_LENGTH)(value) && (value as string).length % POINT_LENGTH === 0;
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.length <= LIMITS.strokesPerShare && value.every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));

const count: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const id = word(ID_LENGTH, ID_LENGTH);
const leg = word(1, MAX_LEG_ID_LENGTH);
const stroke = { id, colour: count, points: points(1, LIMITS.pointsPerStroke) };

const SHAPES = new Map<unknown, Record<string, Check>>([
  ['point', { colour: count, points: points(0, 1) }],
  ['draw', { epoch: count, ...stroke }],
  ['erase', { ids: listOf(id) }],
  ['ask', {}],
  ['state', { epoch: count, allowed: (value) => typeof value === 'boolean', ids: listOf(id) }],
  ['strokes', { epoch: count, strokes: listOf(shape({ ...stroke, author: leg })) }],
]);

/** False for a malformed message, and for a type from a newer release. */
export function isMarkMessage(payload: unknown): payload is MarkMessage {
  const fields = SHAPES.get((payload as { type?: unknown } | null | undefined)?.type);
  return fields !== undefined && shape({ ...fields, share: leg, leg })(payload);
}

/** Splits strokes into lists that each fit in a data message. They are ASCII, so a character is a byte. */
export function pagesOf(strokes: Stroke[]): Stroke[][] {
  const room = LIMITS.dataBytes - 4 * MAX_LEG_ID_LENGTH;
  const pages: Stroke[][] = [];
  let used = Infinity;
  for (const one of strokes) {
    const size = JSON.stringify(one).length + 1;
    if (used + size > room) {
      pages.push([]);
      used = 0;
    }
    pages.at(-1)?.push(one);
    used += size;
  }
  return pages;
}
