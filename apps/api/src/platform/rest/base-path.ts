import type { IncomingMessage, Server } from 'node:http';

/**
 * Takes the public URL's path off each request that still has it, so a proxy may strip it or not. This comes before
 * Express and the WebSocket adapter, which therefore know only paths from the root.
 */
export function stripBasePath(server: Server, basePath: string): void {
  if (!basePath) return;
  const strip = (request: IncomingMessage): void => {
    if (!request.url?.startsWith(basePath)) return;
    const rest = request.url.slice(basePath.length);
    if (rest.startsWith('/')) request.url = rest;
    else if (rest === '' || rest.startsWith('?')) request.url = `/${rest}`;
  };
  server.prependListener('request', strip).prependListener('upgrade', strip);
}
