import { expect, test } from 'vitest';
import { FlowCheck } from './flow-check.js';

/** Runs a pipe in polls of 200 ms, with its regular request every tenth. Each step has the bytes sent, and if they pass. */
function run(steps: [bytes: number, pass: boolean][]) {
  const flow = new FlowCheck();
  let [sent, received, questions] = [0, 0, 0];
  const blocked = steps.map(([bytes, pass], poll) => {
    sent += bytes;
    if (pass) received += bytes;
    const asks = flow.poll(received);
    if (asks) questions++;
    if (asks || poll % 10 === 0) flow.compare(sent, received, poll * 200);
    return flow.blocked;
  });
  return { first: blocked.indexOf(true), last: blocked.at(-1), questions };
}

const times = (count: number, bytes: number, pass = true) =>
  Array.from({ length: count }, (): [number, boolean] => [bytes, pass]);

test('a busy pipe asks nothing, and is known to be blocked at the third quiet poll', () => {
  expect(run(times(25, 5000))).toEqual({ first: -1, last: false, questions: 0 });
  expect(run([...times(25, 5000), ...times(20, 5000, false)])).toMatchObject({ first: 27, last: true });
});

test('a pipe that never carried anything is found as quickly, and one that heals is not blocked', () => {
  expect(run([...times(5, 5000, false), ...times(1, 5000)])).toMatchObject({ first: 2, last: false });
});

test('a pause in speech costs a few questions, and the silence after it none', () => {
  const silence = Array.from({ length: 50 }, () => [...times(1, 0), ...times(1, 80)]).flat();
  expect(run([...times(5, 2000), ...silence])).toEqual({ first: -1, last: false, questions: 2 });
});

test('a few lost reports on an idle pipe are no block', () => {
  const lost = Array.from({ length: 3 }, () => [...times(4, 0), ...times(1, 100, false)]).flat();
  expect(run([...times(1, 100), ...lost, ...times(1, 100)]).first).toBe(-1);
});

test('a pipe that was blocked while idle is found once somebody speaks', () => {
  expect(run([...times(1, 100), ...times(14, 0), ...times(15, 2000, false)]).first).toBe(21);
});

test('a block that begins just after a poll is asked about at the next', () => {
  const flow = new FlowCheck();
  expect([10_000, 20_000, 20_100, 20_100].map((received) => flow.poll(received))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
