import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureNatsServer, type Nats, startNats } from '@carillon/infra';
import { EVENT_STREAM as STREAM, eventSubject } from '@carillon/protocol';
import { connectNats, parseSettings } from '@carillon/service';
import { AckPolicy, DeliverPolicy, jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, createInbox, type Msg, type NatsConnection } from '@nats-io/transport-node';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const [OURS, THEIRS] = [`AC${'a'.repeat(32)}`, `AC${'b'.repeat(32)}`];
const settings = parseSettings(process.env);
const dir = mkdtempSync(join(tmpdir(), 'carillon-test-'));
let nats: Nats;
let internal: NatsConnection;

async function start() {
  nats = await startNats({
    dir,
    settings,
    bin: await ensureNatsServer(settings),
    accountSids: [OURS, THEIRS],
  });
  internal = await connectNats([nats.url], 'test');
}

async function crash() {
  process.kill(nats.pid, 'SIGKILL');
  await nats.exited;
  await internal.close();
}

beforeAll(start);

afterAll(async () => {
  await internal.close();
  await nats.stop();
  rmSync(dir, { recursive: true });
});

/** An ordinary client, with no option but the login. */
async function reader(tenant = 0) {
  const { user, password } = nats.logins.tenants[tenant]!.events;
  const nc = await connect({ port: nats.port, user, pass: password });
  onTestFinished(() => nc.close());
  return { nc, js: jetstream(nc), manager: await jetstreamManager(nc) };
}

async function publish(sid: string, call: string, id: string = randomUUID()) {
  await jetstream(internal).publish(eventSubject(sid, call, 'call.joined'), id, { msgID: id });
  return id;
}

/** Publishes an event and waits until the reader's stream holds it, and so everything before it. */
async function syncStream({ manager }: Awaited<ReturnType<typeof reader>>) {
  const id = await publish(OURS, 'marker');
  const last = () => manager.streams.getMessage(STREAM, { last_by_subj: eventSubject(OURS, 'marker') });
  await expect.poll(async () => (await last())?.string()).toBe(id);
  return (await manager.streams.info(STREAM)).state.messages;
}

function collect(nc: NatsConnection, subject: string): Msg[] {
  const messages: Msg[] = [];
  nc.subscribe(subject, { callback: (_error, message) => void messages.push(message) });
  return messages;
}

describe('the events user can', () => {
  test('read its own account, and no other, with an ordered consumer', async () => {
    const theirs = await publish(THEIRS, 'first');
    const ours = await publish(OURS, 'first');
    for (const [tenant, id] of [ours, theirs].entries()) {
      const { js } = await reader(tenant);
      const consumer = await js.consumers.get(STREAM, { filter_subjects: eventSubject('*', 'first') });
      const message = await consumer.next();
      expect([message?.string(), message?.headers?.get('Nats-Msg-Id')]).toEqual([id, id]);
      expect((await consumer.info()).num_pending).toBe(0);
    }
  });

  test.for([{}, { filter_subject: eventSubject(OURS, 'durable') }])(
    'resume a durable consumer with %j, acknowledge, and delete it',
    async (filter) => {
      const first = await reader();
      await syncStream(first);
      const config = { ack_policy: AckPolicy.Explicit, deliver_policy: DeliverPolicy.New, ...filter };
      await first.manager.consumers.add(STREAM, { durable_name: 'crm', ...config });
      const ids = [await publish(OURS, 'durable'), await publish(OURS, 'durable')];
      const message = await (await first.js.consumers.get(STREAM, 'crm')).next();
      expect(message?.subject).toBe(eventSubject(OURS, 'durable', 'call.joined'));
      expect(await message?.ackAck()).toBe(true);
      await first.nc.close();

      const { js, manager } = await reader();
      expect((await (await js.consumers.get(STREAM, 'crm')).next())?.string()).toBe(ids[1]);
      expect((await manager.consumers.info(STREAM, 'crm')).num_ack_pending).toBe(1);
      expect(await manager.consumers.delete(STREAM, 'crm')).toBe(true);
    },
  );

  test('use a push consumer, as older clients do', async () => {
    const { nc, manager } = await reader();
    const id = await publish(OURS, 'push');
    const inbox = createInbox();
    const received = collect(nc, inbox);
    const filter_subject = eventSubject(OURS, 'push');
    await manager.consumers.add(STREAM, {
      deliver_subject: inbox,
      ack_policy: AckPolicy.None,
      filter_subject,
    });
    await expect.poll(() => received.map((message) => message.string())).toEqual([id]);
  });

  test("subscribe without JetStream, and receive only its own account's events", async () => {
    const { nc } = await reader();
    const received = collect(nc, 'carillon.events.>');
    await nc.flush();
    await publish(THEIRS, 'core');
    const id = await publish(OURS, 'core');
    await expect.poll(() => received.map((message) => message.string())).toEqual([id]);
  });
});

describe('the events user cannot', () => {
  const destructive = ['DELETE', 'PURGE', 'UPDATE', 'MSG.DELETE'].map(
    (verb) => `$JS.API.STREAM.${verb}.${STREAM}`,
  );
  const forged = eventSubject(OURS, 'forged', 'call.finished');
  const upstream = `carillon.upstream.CONSUMER.CREATE.${STREAM}`;
  const forbidden = [...destructive, '$JS.API.STREAM.CREATE.MINE', forged, upstream, 'carillon.sfu.a'];

  test.for(forbidden)('publish to %s', async (subject) => {
    const { nc } = await reader();
    await expect(nc.request(subject, '', { timeout: 30_000 })).rejects.toThrow(/permissions violation/i);
  });

  test.for(['>', 'carillon.>', '$JS.>', '$SYS.>'])('subscribe to %s', async (subject) => {
    const { nc } = await reader();
    expect(String(await nc.subscribe(subject).closed)).toMatch(/permissions violation/i);
  });

  test('have the server publish for it, by a reply subject or a push consumer', async () => {
    const client = await reader();
    const { nc, manager } = client;
    const before = await syncStream(client);
    const overheard = collect(internal, 'carillon.>');
    await internal.flush();

    await manager.consumers.add(STREAM, { durable_name: 'lever', ack_policy: AckPolicy.Explicit });
    for (const [index, target] of forbidden.entries()) {
      nc.publish(`$JS.API.CONSUMER.MSG.NEXT.${STREAM}.lever`, '{"batch":1000,"no_wait":true}', {
        reply: target,
      });
      nc.publish(`$JS.ACK.${STREAM}.lever.1.1.1.1.0`, '', { reply: target });
      nc.publish(`$JS.API.CONSUMER.INFO.${STREAM}.lever`, '', { reply: target });
      const push = {
        deliver_subject: target,
        headers_only: true,
        idle_heartbeat: 1e8,
        ack_policy: AckPolicy.None,
      };
      await manager.consumers.add(STREAM, { name: `push-${index}`, ...push });
      await manager.consumers.add(STREAM, { durable_name: `durable-push-${index}`, ...push });
    }

    expect(await syncStream(client)).toBe(before + 1);
    expect(overheard.map(({ subject }) => subject).filter((s) => !s.includes('.marker.'))).toEqual([]);

    // A server that recovers a push consumer would start it.
    await crash();
    await start();
    const again = await reader();
    expect(await syncStream(again)).toBe(before + 2);
    const names = (await again.manager.consumers.list(STREAM).next()).map(({ name }) => name);
    expect(names).toContain('lever');
    expect(names.filter((name) => name.includes('push-'))).toEqual([]);
  });

  test('log in without its password', async () => {
    await expect(connect({ port: nats.port })).rejects.toThrow(/authorization/i);
    await expect(connect({ port: nats.port, user: 'events', pass: 'guess' })).rejects.toThrow(
      /authorization/i,
    );
  });
});

test('after kill -9 under load, the stream resumes with no gap and no duplicate', async () => {
  const ids = Array.from({ length: 600 }, (_, index) => `crash-${index}`);
  for (const id of ids.slice(0, 100)) await publish(OURS, 'crash', id);
  // These race the kill, so some are stored and not yet copied. The outbox would then send them again.
  const racing = Promise.allSettled(ids.slice(100).map((id) => publish(OURS, 'crash', id)));
  await internal.flush();
  await crash();
  await racing;
  await start();
  for (const id of ids.slice(100)) await publish(OURS, 'crash', id);

  const client = await reader();
  await syncStream(client);
  const consumer = await client.js.consumers.get(STREAM, { filter_subjects: eventSubject(OURS, 'crash') });
  const read: string[] = [];
  for await (const message of await consumer.consume()) {
    read.push(message.string());
    if (message.info.pending === 0) break;
  }
  expect(read).toEqual(ids);
});
