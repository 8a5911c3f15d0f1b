import { EVENT_STREAM } from '@carillon/protocol';
import { connectNats, ensureEventStream, parseSettings, storedEvents } from '@carillon/service';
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

test('a reading of the stream goes on from where it was when its consumer is lost', async () => {
  const cluster = await NatsCluster.start(tempDir(), 1);
  onTestFinished(() => cluster.close());
  const nc = await connectNats(cluster.urls, 'test');
  onTestFinished(() => nc.close());
  await ensureEventStream(nc, parseSettings({}));
  const texts = Array.from({ length: 1200 }, (_, index) => String(index));
  await Promise.all(texts.map((text) => jetstream(nc).publish(SUBJECT, text)));

  const { consumers } = await jetstreamManager(nc);
  const read: string[] = [];
  for await (const message of storedEvents(nc, SUBJECT)) {
    // The last message of a batch, so the next request finds nobody to answer it.
    if (read.push(message.string()) === 500) await consumers.delete(EVENT_STREAM, message.info.consumer);
  }
  expect(read).toEqual(texts);
  expect(await consumers.list(EVENT_STREAM).next()).toEqual([]);
});
