import { EVENT_STREAM } from '@carillon/protocol';
import { connectNats, ensureEventStream, parseSettings } from '@carillon/service';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { expect, onTestFinished, test } from 'vitest';
import { storeMessage } from '../../apps/api/dist/delivery/events/store-message.js';
import { tempDir } from '../../infra/src/system/temp-dir.fixture.js';
import { NatsCluster } from '../support/nats-cluster.ts';
import { until } from '../support/until.ts';

const SUBJECT = 'carillon.events.account.call.call.started';

test('an event that the leader could not replicate does not count as stored when it is sent again', async () => {
  const cluster = await NatsCluster.start(tempDir(), 3);
  onTestFinished(() => cluster.close());
  const anyServer = await connectNats(cluster.urls, 'test');
  const leader = await until(
    'the stream has stored an event',
    async () => {
      await ensureEventStream(anyServer, parseSettings({}));
      await storeMessage(jetstream(anyServer), SUBJECT, '{}', 'first');
      return (await (await jetstreamManager(anyServer)).streams.info(EVENT_STREAM)).cluster?.leader;
    },
    90_000,
  );
  await anyServer.close();

  const index = Number(leader.slice(1));
  const nc = await connectNats([cluster.urls[index]!], 'test');
  onTestFinished(() => nc.close());
  await Promise.all([1, 2].map((step) => cluster.kill((index + step) % 3)));
  const stream = jetstream(nc, { timeout: 500 });
  for (let attempt = 0; attempt < 2; attempt++)
    await expect(storeMessage(stream, SUBJECT, '{}', 'second')).rejects.toBeInstanceOf(Error);
});
