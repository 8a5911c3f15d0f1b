import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { SilenceMonitor, type Traffic } from './silence-monitor.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function watch(traffic: Traffic) {
  let silentSince: number | undefined;
  const alarms: string[] = [];
  const monitor = new SilenceMonitor({
    silenceMs: async () => Date.now() - (silentSince ?? Date.now()),
    traffic: () => traffic,
    changed: (silence) => alarms.push(`${silence} ${Math.floor((Date.now() - silentSince!) / 50) * 50}`),
  });
  onTestFinished(() => monitor.close());
  monitor.start();
  await vi.advanceTimersByTimeAsync(3000);
  return async (ms: number) => {
    silentSince = Date.now();
    await vi.advanceTimersByTimeAsync(ms);
    silentSince = undefined;
    await vi.advanceTimersByTimeAsync(1000);
    return alarms.splice(0);
  };
}

test.each([
  ['video', ['began 200', 'persists 1800']],
  ['audio', ['began 650', 'persists 2250']],
  ['none', []],
] as const)('with %s, a silence is noticed as %j', async (traffic, alarms) => {
  expect(await (await watch(traffic))(3000)).toEqual(alarms);
});

test('a link that keeps stalling raises three alarms, and is then given longer', async () => {
  const stall = await watch('video');
  const counts = [];
  for (let round = 0; round < 5; round++) counts.push((await stall(400)).length);
  expect(counts).toEqual([1, 1, 1, 0, 0]);
});
