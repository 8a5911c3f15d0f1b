import { FLEET } from '@carillon/protocol/internal';
import { AuthorizationError, type NatsConnection } from '@nats-io/transport-node';
import type { Describer } from '../process/describe-error.js';
import type { Logger } from '../process/logger.js';
import type { Settings } from '../settings/schema.js';
import { SettingsError } from '../settings/settings-error.js';
import { Bus } from './bus.js';
import { connectNats } from './connect.js';
import { keyFileSetting } from './key-file.js';

async function connectOrWait(settings: Settings, name: string, log: Logger): Promise<NatsConnection> {
  const urls = settings.NATS_URL;
  if (!urls) throw new SettingsError('NATS_URL is not set.');
  try {
    return await connectNats(urls, name, { keyFiles: settings });
  } catch (error) {
    if (error instanceof SettingsError) throw error;
    if (error instanceof AuthorizationError)
      throw new SettingsError(`NATS refused the credentials in ${keyFileSetting(settings) ?? 'NATS_URL'}.`);
    log.warn({ cause: (error as Error).message }, 'NATS_URL does not answer; waiting for it');
    return connectNats(urls, name, { keyFiles: settings, wait: true });
  }
}

/** Connects a server to NATS. It throws on wrong credentials, and waits while NATS is unreachable. */
export async function openBus(
  settings: Settings,
  nodeId: string,
  log: Logger,
  describe?: Describer,
): Promise<Bus> {
  const bus = new Bus(await connectOrWait(settings, nodeId, log), log, describe);
  bus.serve(FLEET.clock, '', () => ({ id: nodeId, now: Date.now() }));
  return bus;
}
