import { EVENT_STREAM, eventSubject } from '@carillon/protocol';
import { loadSettings } from '@carillon/service';
import { DeliverPolicy, jetstream, jetstreamManager } from '@nats-io/jetstream';
import { eventsNatsUrls, connectOrExplain } from '../deployment/nats-access.js';
import { hasCode, messageOf, OperatorError } from '../system/errors.js';
import { progress } from '../system/progress.js';
import { formatEvent } from './format-event.js';

export interface EventsFlags {
  all?: boolean;
  call?: string;
  json?: boolean;
}

export async function events({ all, call, json }: EventsFlags): Promise<void> {
  for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => process.exit(0));
  process.stdout.on('error', (error) => {
    // As in `carillon events | head`.
    if (hasCode(error, 'EPIPE')) process.exit(0);
    throw error;
  });

  const settings = loadSettings();
  const nc = await connectOrExplain(settings, eventsNatsUrls(settings), 'carillon events');
  const { state } = await jetstreamManager(nc)
    .then((manager) => manager.streams.info(EVENT_STREAM))
    .catch((error: unknown) => {
      throw new OperatorError(`Cannot read the stream ${EVENT_STREAM}: ${messageOf(error)}`, {
        cause: error,
      });
    });

  // An ordered consumer re-creates itself after a restart of NATS. Starting from a sequence, not from "new",
  // it then misses nothing even if it had not yet seen an event.
  const consumer = await jetstream(nc).consumers.get(EVENT_STREAM, {
    filter_subjects: eventSubject('*', call),
    deliver_policy: DeliverPolicy.StartSequence,
    opt_start_seq: all ? 1 : state.last_seq + 1,
  });
  const messages = await consumer.consume({ idle_heartbeat: 1000, expires: 10_000 });
  progress('following events; Ctrl-C stops');
  for await (const message of messages) {
    process.stdout.write(`${json ? message.string() : formatEvent(message.json())}\n`);
  }
  throw new OperatorError('NATS closed the connection.');
}
