import { expect, test, vi } from 'vitest';
import type { Exit, RunningProcess } from '../processes/running-process.js';
import { restartDelayMs, SupervisedProcess } from './supervised-process.js';

function fakeProcess(pid: number) {
  const { promise: exited, resolve } = Promise.withResolvers<Exit>();
  const stop = vi.fn(async () => resolve({ code: 0, signal: null }));
  return { pid, exited, stop, die: (code: number) => resolve({ code, signal: null }) };
}

function supervise(launch: () => Promise<RunningProcess>) {
  const observer = { onPid: vi.fn(), onExit: vi.fn(), warn: vi.fn() };
  return { supervised: new SupervisedProcess('sfu-1', launch, observer), ...observer };
}

test('the first restart is immediate, and later ones back off to a limit', () => {
  expect([0, 1, 2, 3, 7, 5000].map(restartDelayMs)).toEqual([0, 250, 500, 1000, 10_000, 10_000]);
});

test('restarts after a clean exit, and keeps trying when a launch fails', async () => {
  const [first, second] = [fakeProcess(1), fakeProcess(2)];
  const launch = vi.fn<() => Promise<RunningProcess>>().mockResolvedValueOnce(first);
  launch.mockRejectedValueOnce(new Error('port taken')).mockResolvedValueOnce(second);
  const { supervised, onPid, warn } = supervise(launch);
  await supervised.start();
  first.die(0);

  await expect.poll(() => onPid.mock.calls.flat(), { timeout: 30_000 }).toEqual([1, undefined, 2]);
  expect(warn.mock.calls.flat()).toEqual([
    'sfu-1 exited with code 0; restarting it',
    'sfu-1 did not start: port taken',
  ]);
  await supervised.stop();
});

test('stopping during a launch stops what that launch starts', async () => {
  const launching = Promise.withResolvers<RunningProcess>();
  const { supervised, onExit } = supervise(() => launching.promise);
  const both = Promise.all([supervised.start(), supervised.stop()]);
  const late = fakeProcess(1);
  launching.resolve(late);
  await both;
  expect(late.stop).toHaveBeenCalledOnce();
  expect(onExit).not.toHaveBeenCalled();
});
