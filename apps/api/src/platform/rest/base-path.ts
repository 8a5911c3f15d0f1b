import type { IncomingMessage, Server } from 'node:http';

/**
 * Removes the public URL's path from each request that still has it, so that a proxy may strip it or not. It runs
 * before Express and the WebSocket adapter, which therefore see only paths from the root.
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
