import { once } from 'node:events';
import { createServer } from 'node:http';
import { collectDefaultMetrics, register } from 'prom-client';
import type { Settings } from '../settings/schema.js';
import { listenError } from './listen-error.js';

/** Metrics have no login, so they get their own port, apart from the public one. */
export async function serveMetrics(settings: Settings): Promise<void> {
  const { CARILLON_METRICS_PORT: port, CARILLON_HOST: host } = settings;
  if (port === undefined) return;
  collectDefaultMetrics();
  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] !== '/metrics') {
      response.writeHead(404).end();
      return;
    }
    register.metrics().then(
      (text) => response.writeHead(200, { 'content-type': register.contentType }).end(text),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw listenError(error, 'CARILLON_METRICS_PORT', host, port);
  });
}
