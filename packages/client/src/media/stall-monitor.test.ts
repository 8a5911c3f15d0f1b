import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { StallMonitor } from './stall-monitor.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

/** A network on which the SFU sends a packet at each multiple of `packetMs`. */
function network(packetMs: number) {
  const state = { up: true, packetMs, pings: 0, alarms: 0 };
  const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
  let askedAt = Date.now();
  const monitor = new StallMonitor({
    heard() {
      const heard = Math.floor(Date.now() / state.packetMs) > Math.floor(askedAt / state.packetMs);
      askedAt = Date.now();
      return state.up && heard;
    },
    ping() {
      state.pings++;
      return state.up ? sleep(100) : new Promise(() => {});
    },
    changed: () => (state.alarms += Number(monitor.stalled)),
  });
  onTestFinished(() => monitor.close());
  return Object.assign(state, { monitor });
}

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

test('notices a dead network and its return, as quickly the second time', async () => {
  const net = network(20);
  for (const alarms of [1, 2]) {
    await pass(1000);
    net.up = false;
    await pass(1400);
    expect([net.monitor.stalled, net.alarms]).toEqual([true, alarms]);
    await pass(5000);
    net.up = true;
    await pass(200);
    expect(net.monitor.stalled).toBe(false);
  }
  expect(net.pings).toBe(2);
});

test.each([1400, 2500, Infinity])(
  'a call that goes quiet, with a packet every %d ms, soon costs no pings',
  async (ms) => {
    const net = network(20);
    await pass(5000);
    net.packetMs = ms;
    await pass(10_000);
    const { pings } = net;
    await pass(600_000);
    expect([net.pings - pings, net.alarms]).toEqual([0, 0]);
    expect(pings).toBeLessThanOrEqual(2);
  },
);

test('slow polls, as in a hidden tab or on a busy thread, raise no alarm', async () => {
  const net = network(20);
  await pass(5000);
  net.up = false;
  for (let poll = 0; poll < 2; poll++) {
    vi.setSystemTime(Date.now() + 5000);
    await pass(200);
  }
  net.up = true;
  await pass(20_000);
  expect([net.pings, net.alarms]).toEqual([0, 0]);
});

test('being offline is an alarm only if the server does not answer', async () => {
  const [reachable, cutOff] = [network(20), network(Infinity)];
  await pass(2000);
  cutOff.up = false;
  vi.stubGlobal('navigator', { onLine: false });
  await pass(1000);
  expect([reachable.alarms, cutOff.alarms]).toEqual([0, 1]);
});
