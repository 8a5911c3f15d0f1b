import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A server that accepts every JSON request and keeps its body, until the test ends. */
export async function receive() {
  const bodies: Record<string, string>[] = [];
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      bodies.push(body as Record<string, string>);
      response.end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { bodies, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
