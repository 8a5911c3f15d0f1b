import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { EVENT_STREAM } from '@carillon/protocol';
import { readIfPresent } from '../../system/files.js';
import { storeName } from './config.js';

/**
 * Removes, from a stopped server's files, a tenant's push consumers that deliver anywhere but to an inbox.
 *
 * No reader can receive from one, and a running server leaves it idle. But after a restart, the server counts the
 * JetStream API's wildcard as a subscriber, so heartbeats sent to `$JS.API.STREAM.DELETE.…` delete the stream.
 * Permissions cannot refuse it, as the subject is in the body of the request.
 */
export function removeUnsafeConsumers(storeDir: string, sid: string): void {
  const consumers = join(storeDir, 'jetstream', storeName(sid), 'streams', EVENT_STREAM, 'obs');
  if (!existsSync(consumers)) return;
  for (const name of readdirSync(consumers)) {
    // Matched, not parsed: a crash can leave the file cut short.
    const config = readIfPresent(join(consumers, name, 'meta.inf')) ?? '';
    if (/"deliver_subject":"(?!_INBOX\.)/.test(config)) rmSync(join(consumers, name), { recursive: true });
  }
}
