import type { IncomingMessage, Server } from 'node:http';

/**
 * Once a server has an `upgrade` listener, Node sends it every request with an Upgrade header, and any that is not
 * for a WebSocket gets no reply.
 * `curl --http2` and Java's client offer h2c, which a server may ignore (RFC 9110 §7.8).
 */
export function upgradeOnlyToWebSocket(server: Server): void {
  const shouldUpgradeCallback = ({ headers }: IncomingMessage): boolean =>
    headers.upgrade?.toLowerCase() === 'websocket';
  // Node documents this only as an option of `createServer`, which Nest and Vite call themselves.
  Object.assign(server, { shouldUpgradeCallback });
}
