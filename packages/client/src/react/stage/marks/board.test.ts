import { LIMITS } from '@carillon/protocol';
import { describe, expect, test } from 'vitest';
import { Board, type Sender } from './board.js';
import { decodePoints, encodePoint, isMarkMessage, type Mark } from './messages.js';

const sender = (leg: string): Sender => ({ leg, name: leg, isPresenter: leg === 'ada' });
const [ada, ben, cy] = [sender('ada'), sender('ben'), sender('cy')];
const idOf = (number: number) => String(number).padStart(10, '0');
const draw = (number: number, points = 'AAAA', epoch = 0): Mark => ({
  type: 'draw',
  epoch,
  id: idOf(number),
  colour: 1,
  points,
});
const state = (allowed: boolean, epoch = 0, ids: string[] = []): Mark => ({
  type: 'state',
  epoch,
  allowed,
  ids,
});
const numbers = (board: Board) => [...board.strokes.keys()].map(Number);

function openBoard() {
  const board = new Board();
  board.apply(state(true), ada, 0);
  return board;
}

describe('a board', () => {
  test("takes only the presenter's marks until the presenter allows others", () => {
    const board = new Board();
    board.apply(state(true), ben, 0);
    board.apply(draw(1), ben, 0);
    board.apply({ type: 'point', colour: 0, points: 'AAAA' }, ben, 0);
    board.apply(draw(2), ada, 0);
    expect([board.allowed, numbers(board), [...board.pointers.keys()]]).toEqual([false, [2], ['ada']]);
  });

  test('lets nobody else clear it, fill it or close it once it is open', () => {
    const board = openBoard();
    board.apply(draw(1), ben, 0);
    board.apply(state(false, 1), cy, 0);
    const forged = { id: idOf(2), author: 'ben', colour: 1, points: 'AAAA' };
    board.apply({ type: 'strokes', epoch: 0, strokes: [forged] }, cy, 0);
    board.apply({ type: 'erase', ids: [idOf(1)] }, cy, 0);
    board.apply(draw(1, 'BBBBBBBB'), cy, 0);
    expect([board.allowed, [...board.strokes.values()]]).toEqual([true, [{ ...forged, id: idOf(1) }]]);
  });

  test('drops a stroke that crossed a clearing', () => {
    const board = openBoard();
    board.apply(draw(1), ben, 0);
    board.apply(state(true, 1), ada, 0);
    board.apply(draw(1, 'AAAABBBB'), ben, 0);
    board.apply(draw(2, 'AAAA', 1), ben, 0);
    expect(numbers(board)).toEqual([2]);
  });

  test('is neither shortened nor brought back by an older snapshot', () => {
    const board = openBoard();
    for (const number of [1, 2]) board.apply(draw(number), ben, 0);
    const older = board.snapshot();
    board.apply(draw(1, 'AAAABBBB'), ben, 0);
    board.apply({ type: 'erase', ids: [idOf(2)] }, ben, 0);
    board.apply(draw(3), ben, 0);
    for (const mark of older) board.apply(mark, ada, 100);
    expect([...board.strokes.values()].map(({ points }) => points)).toEqual(['AAAABBBB', 'AAAA']);
    // The presenter never got the third.
    for (const mark of older) board.apply(mark, ada, 10_000);
    expect(numbers(board)).toEqual([1]);
  });

  test('stops at its limits, and when full still reaches a newcomer in valid data messages', () => {
    const board = openBoard();
    const longest = '_'.repeat(4 * LIMITS.pointsPerStroke);
    const legs = ['a', 'b', 'c'].map((letter) => letter.repeat(64));
    for (let number = 0; number < 900; number++)
      board.apply(draw(number, longest), sender(legs[Math.floor(number / 300)]!), 0);
    expect(legs.map((leg) => board.idsOf(leg).length)).toEqual([200, 200, 100]);

    const newcomer = new Board();
    for (const mark of board.snapshot()) {
      const message = { ...mark, share: legs[0], leg: legs[0] };
      expect(isMarkMessage(message)).toBe(true);
      expect(JSON.stringify(message).length).toBeLessThanOrEqual(LIMITS.dataBytes);
      newcomer.apply(mark, ada, 0);
    }
    expect([newcomer.allowed, newcomer.strokes]).toEqual([true, board.strokes]);
  });

  test('takes away a pointer that has stopped moving', () => {
    const board = openBoard();
    board.apply({ type: 'point', colour: 0, points: 'AAAA' }, ben, 0);
    board.apply({ type: 'point', colour: 0, points: 'AAAA' }, cy, 4000);
    board.expirePointers(6000);
    expect([...board.pointers.keys()]).toEqual(['cy']);
  });
});

describe('a message', () => {
  const valid = { ...draw(1), share: 'ada', leg: 'ben' };

  test('keeps a point to a pixel of a 4K screen, and within the picture', () => {
    const [inside, outside] = decodePoints(
      encodePoint({ x: 0.123, y: 0.987 }) + encodePoint({ x: -1, y: 2 }),
    );
    expect(Math.hypot(inside!.x - 0.123, inside!.y - 0.987)).toBeLessThan(1 / 3840);
    expect(outside).toEqual({ x: 0, y: 1 });
  });

  test('may have a field from a newer release', () => {
    expect(isMarkMessage({ ...valid, width: 3 })).toBe(true);
  });

  test.for([
    [null],
    ['draw'],
    [[]],
    [{ ...valid, type: 'constructor' }],
    [{ ...valid, leg: undefined }],
    [{ ...valid, points: '' }],
    [{ ...valid, points: 'AAA' }],
    [{ ...valid, points: '<b/>' }],
    [{ ...valid, points: 'AAAA'.repeat(LIMITS.pointsPerStroke + 1) }],
    [{ ...valid, colour: 'red' }],
    [{ ...valid, colour: -1 }],
    [{ ...valid, epoch: 0.5 }],
    [{ ...valid, type: 'erase', ids: 'all' }],
    [{ ...valid, type: 'strokes', strokes: [null] }],
    [{ ...valid, type: 'state', allowed: 'yes', ids: [] }],
  ])('is ignored if it is malformed (%#)', ([payload]) => {
    expect(isMarkMessage(payload)).toBe(false);
  });
});
