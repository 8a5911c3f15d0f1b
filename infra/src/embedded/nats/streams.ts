import { EVENT_STREAM, eventSubject } from '@carillon/protocol';
import { connectNats, ensureEventStream, eventStreamLimits, type Settings } from '@carillon/service';
import { jetstreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { sourceLink } from './config.js';
import { type Logins, natsUrl } from './logins.js';

/** Bounds what one integrator's forgotten consumers can cost the server. */
const MAX_CONSUMERS = 1000;

/** Creates the internal stream and each tenant's, or updates their retention to match the settings. */
export async function provisionStreams(port: number, logins: Logins, settings: Settings): Promise<void> {
  // First, because a source that finds no stream waits seconds before it looks again.
  await withConnection(natsUrl(port, logins.internal), (nc) => ensureEventStream(nc, settings));
  for (const { sid, admin } of logins.tenants) {
    await withConnection(natsUrl(port, admin), (nc) => ensureTenantStream(nc, sid, settings));
  }
}

/** Throws unless every `events` user can log in and reach its JetStream API. */
export async function tryLogins(port: number, { tenants }: Logins): Promise<void> {
  for (const { events } of tenants)
    await withConnection(natsUrl(port, events), async (nc) => {
      await nc.request('$JS.API.INFO', '', { timeout: 10_000 });
    });
}

async function ensureTenantStream(nc: NatsConnection, sid: string, settings: Settings): Promise<void> {
  const { streams } = await jetstreamManager(nc);
  const limits = eventStreamLimits(settings);
  if ((await streams.names().next()).includes(EVENT_STREAM)) {
    await streams.update(EVENT_STREAM, limits);
    return;
  }
  await streams.add({
    name: EVENT_STREAM,
    sources: [{ name: EVENT_STREAM, filter_subject: eventSubject(sid), external: sourceLink(sid) }],
    max_consumers: MAX_CONSUMERS,
    deny_delete: true,
    deny_purge: true,
    ...limits,
  });
}

async function withConnection(url: string, work: (nc: NatsConnection) => Promise<void>): Promise<void> {
  const nc = await connectNats([url], 'launcher');
  try {
    await work(nc);
  } finally {
    await nc.close();
  }
}
