import { EVENT_STREAM, eventSubject } from '@carillon/protocol';
import { JetStreamApiCodes, JetStreamApiError, jetstreamManager } from '@nats-io/jetstream';
import { nanos, type NatsConnection } from '@nats-io/transport-node';
import type { Settings } from '../settings/schema.js';

const DUPLICATE_WINDOW_MS = 10 * 60_000;

export interface StreamLimits {
  max_age: number;
  max_bytes: number;
  duplicate_window: number;
}

export function eventStreamLimits(settings: Settings): StreamLimits {
  const ageMs = Math.round(settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000);
  return {
    max_age: nanos(ageMs),
    max_bytes: settings.CARILLON_EVENTS_RETENTION_MB * 1024 * 1024,
    duplicate_window: nanos(Math.min(ageMs, DUPLICATE_WINDOW_MS)),
  };
}

/** Creates the stream, or updates its retention and replicas to match the settings. */
export async function ensureEventStream(nc: NatsConnection, settings: Settings): Promise<void> {
  const manager = await jetstreamManager(nc, { checkAPI: false, timeout: 3000 });
  const limits = eventStreamLimits(settings);
  const replicas = settings.CARILLON_EVENTS_REPLICAS;
  try {
    const { config } = await manager.streams.info(EVENT_STREAM);
    const wanted = { ...limits, num_replicas: replicas ?? config.num_replicas };
    const differs = Object.entries(wanted).some(
      ([key, value]) => config[key as keyof typeof wanted] !== value,
    );
    if (differs) await manager.streams.update(EVENT_STREAM, wanted);
  } catch (error) {
    if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound)) throw error;
    await manager.streams.add({
      name: EVENT_STREAM,
      subjects: [eventSubject()],
      num_replicas: replicas ?? (nc.info?.cluster ? 3 : 1),
      ...limits,
    });
  }
}
