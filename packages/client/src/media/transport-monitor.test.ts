import { EventEmitter } from 'node:events';
import type { Path } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { PathContext } from './path-context.js';
import { TransportMonitor } from './transport-monitor.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A connected transport. The SFU numbers its credentials, and 1 came with the path. */
function connected() {
  const used: number[] = [];
  const socket = { issued: 1, delayMs: 50, fails: false };
  const transport = Object.assign(new EventEmitter(), {
    observer: new EventEmitter(),
    restartIce: async ({ iceParameters }: { iceParameters: number }) => void used.push(iceParameters),
  });
  async function request() {
    await new Promise((resolve) => setTimeout(resolve, socket.delayMs));
    if (socket.fails) throw new Error('lost');
    return { ice_parameters: ++socket.issued, ice_servers: [] };
  }
  const monitor = new TransportMonitor(
    { connection: { request, probe() {} }, isCurrent: () => true } as unknown as PathContext,
    'receive',
    transport as unknown as types.Transport,
    { ice_servers: [], receive: { next_ice_parameters: 1 } } as unknown as Path,
    () => {},
  );
  const become = (state: string) => transport.emit('connectionstatechange', state);
  become('connected');
  vi.advanceTimersByTime(1000);
  return {
    used,
    socket,
    become,
    restartNow: async () => {
      monitor.restartIceNow();
      await vi.advanceTimersByTimeAsync(1);
    },
    answer: async () => {
      monitor.activity.heardAt = Date.now();
      await vi.advanceTimersByTimeAsync(1000);
    },
  };
}

test('each restart has its credentials ahead of time, which are asked for only once the last have worked', async () => {
  const { used, socket, restartNow, answer } = connected();
  await restartNow();
  await vi.advanceTimersByTimeAsync(3000);
  expect([used, socket.issued]).toEqual([[1], 1]);
  await answer();
  await restartNow();
  expect(used).toEqual([1, 2]);
});

test('so has the restart after an interruption that only ICE noticed', async () => {
  const { used, become, restartNow, answer } = connected();
  become('disconnected');
  await vi.advanceTimersByTimeAsync(2000);
  become('connected');
  await answer();
  await restartNow();
  expect(used).toEqual([2, 3]);
});

test('a restart that comes before the last has worked asks for credentials', async () => {
  const { used, restartNow } = connected();
  await restartNow();
  await restartNow();
  await vi.advanceTimersByTimeAsync(100);
  expect(used).toEqual([1, 2]);
});

test('a restart waits for credentials that are on their way, and asks again for those that were lost', async () => {
  const { used, socket, restartNow, answer } = connected();
  await restartNow();
  socket.delayMs = 2000;
  await answer();
  await restartNow();
  await vi.advanceTimersByTimeAsync(3000);
  expect([used, socket.issued]).toEqual([[1, 2], 2]);

  Object.assign(socket, { delayMs: 50, fails: true });
  await answer();
  socket.fails = false;
  await restartNow();
  await vi.advanceTimersByTimeAsync(100);
  expect(used).toEqual([1, 2, 3]);
});
