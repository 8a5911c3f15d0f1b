import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { ExitWatcher } from './exit-watcher.js';

async function listening(id: string) {
  const sockets: Socket[] = [];
  const server = createServer((socket) => sockets.push(socket.resume())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const tcp = { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
  const exit = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(exit);
  return { sockets, exit, status: { id, pid: 1, legs: 0, max_legs: 1, busy: false, tcp } };
}

test('only a worker that was reached, and now refuses, has exited', async () => {
  const [dying, reset, unreached] = await Promise.all([
    listening('dying'),
    listening('reset'),
    listening('unreached'),
  ]);
  unreached.exit();
  const exits: string[] = [];
  const watcher = new ExitWatcher((id) => exits.push(id));
  watcher.watch([dying.status, reset.status, unreached.status]);
  await expect.poll(() => [dying.sockets.length, reset.sockets.length]).toEqual([1, 1]);

  reset.sockets[0]!.resetAndDestroy();
  await expect.poll(() => reset.sockets.length).toBe(2);
  dying.exit();
  await expect.poll(() => exits).toEqual(['dying']);

  watcher.watch([]);
  await once(reset.sockets[1]!, 'close');
  expect([exits, reset.sockets.length]).toEqual([['dying'], 2]);
});
