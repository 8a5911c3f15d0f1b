// Real workers and real packets, fed in below the WebRTC transports.
import { randomUUID } from 'node:crypto';
import { ensureWorker } from '@carillon/infra';
import { kindOf, type Source, trackKey } from '@carillon/protocol';
import { createLogger, parseSettings } from '@carillon/service';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { NodeContext } from '../../apps/sfu/src/core/context.ts';
import { Capacity } from '../../apps/sfu/src/core/capacity.ts';
import { ResourceCounter } from '../../apps/sfu/src/core/resource-counter.ts';
import { spawnWorker } from '../../apps/sfu/src/rtc/spawn-worker.ts';
import { Room } from '../../apps/sfu/src/room/room.ts';
import { publication } from '../support/signalling-leg.ts';

const LOOPBACK = '127.0.0.1';
const LEVEL_EXTENSION = { uri: 'urn:ietf:params:rtp-hdrext:ssrc-audio-level' as const, id: 1 };

/** A room with one listener, that forwards two microphones. */
async function openRoom(
  workerId: string,
  { pipeAnnounced = LOOPBACK, upstream }: { pipeAnnounced?: string; upstream?: Room } = {},
) {
  const MEDIASOUP_WORKER_BIN = await ensureWorker(parseSettings(process.env));
  const settings = parseSettings({
    MEDIASOUP_WORKER_BIN,
    CARILLON_SFU_LOUD_MICROPHONES: '2',
    CARILLON_LOG_LEVEL: 'silent',
  });
  const context = {
    nodeId: workerId,
    settings,
    addresses: { listen: LOOPBACK, announced: LOOPBACK, pipeListen: LOOPBACK, pipeAnnounced },
    // Both workers belong to this process, so a request between them needs no NATS.
    bus: { publish: () => {}, request: (_: unknown, __: string, body: never) => upstream!.servePipe(body) },
    log: createLogger(settings, workerId),
    capacity: new Capacity(10),
    resources: new ResourceCounter(),
  } as unknown as NodeContext;
  const spawned = await spawnWorker(context);
  const room = new Room(context, { callId: randomUUID(), workerId, ...spawned }, () => {});
  const router = await room.router;
  const consumers = new Map<string, { paused: boolean; priority: number }>();
  router.observer.on('newtransport', ({ observer }) =>
    observer.on('newconsumer', (consumer) => consumers.set(consumer.id, consumer)),
  );
  const inlet = await router.createDirectTransport();
  room.addPath(
    {
      call_id: room.callId,
      path_id: 'p',
      leg_id: 'listener',

      rtp_capabilities: router.rtpCapabilities,
      want: [],
    },
    () => {},
  );
  const listener = room.paths.get('p')!;
  onTestFinished(() => {
    listener.close();
    spawned.worker.close();
  });

  async function add(leg_id: string, source: Source) {
    const kind = kindOf(source);
    const parameters = publication(kind === 'audio' ? 'microphone' : 'camera').rtp_parameters!;
    const producer = await inlet.produce({
      kind,
      rtpParameters: { ...parameters, headerExtensions: kind === 'audio' ? [LEVEL_EXTENSION] : [] },
    });
    const ref = { leg_id, track_id: source };
    room.addTrack({ key: trackKey(ref), ref, source, height: 360, producer, local: true, since: 0 });
    let sequence = 0;
    const say = (level: number) => {
      const packet = Buffer.from([
        0x90,
        111,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0xbe,
        0xde,
        0,
        1,
        0x10,
        0x80 | -level,
        0,
        0,
        0x78,
        1,
        2,
        3,
      ]);
      packet.writeUInt16BE(++sequence, 2);
      packet.writeUInt32BE(sequence * 960, 4);
      packet.writeUInt32BE(parameters.encodings![0]!.ssrc!, 8);
      producer.send(packet);
    };
    const talk = () => {
      const timer = setInterval(() => [say(-20), say(-20)], 20);
      onTestFinished(() => clearInterval(timer));
    };
    return { want: { ...ref, height: 180, origin: workerId }, say, talk };
  }

  async function listen(tracks: Awaited<ReturnType<typeof add>>[]) {
    const { subscriptions } = await listener.subscribe(
      tracks.map(({ want }) => want),
      [],
    );
    return subscriptions.map(({ id }) => consumers.get(id)!);
  }
  return { room, listener, add, listen, counts: context.resources.counts };
}

test('a silent microphone is forwarded, a noisy one is not, and its first audible packet opens it', async () => {
  const { add, listen, counts } = await openRoom('w');
  const microphones = [];
  for (const name of ['a', 'b', 'c', 'd']) microphones.push(await add(name, 'microphone'));
  const consumers = await listen(microphones);
  const forwarded = () => consumers.map(({ paused }) => !paused);
  await expect.poll(() => [forwarded(), counts.consumers]).toEqual([[true, true, true, true], 4 + 2]);
  await expect
    .poll(() => {
      for (let packet = 0; packet < 10; packet++) for (const noisy of microphones.slice(2)) noisy.say(-90);
      return forwarded();
    })
    .toEqual([true, true, false, false]);

  // mediasoup's own level report needs ten packets, so one can be acted on only by the tap.
  microphones[3]!.say(-30);
  // The one that has lost its slot is silent, so it is still forwarded.
  await expect.poll(forwarded).toEqual([true, true, false, true]);
  for (let packet = 0; packet < 10; packet++) microphones[3]!.say(-90);
  await expect
    .poll(() => {
      for (let packet = 0; packet < 10; packet++) microphones[0]!.say(-90);
      return forwarded();
    })
    .toEqual([false, true, false, true]);
});

test('bandwidth goes to the screen, then to the speaker, then to the rest', async () => {
  const { add, listen } = await openRoom('w');
  const consumers = await listen([
    await add('a', 'screen'),
    await add('b', 'camera'),
    await add('c', 'camera'),
  ]);
  (await add('c', 'microphone')).talk();
  await expect.poll(() => consumers.map(({ priority }) => priority)).toEqual([255, 1, 16]);
});

test('a pipe over which nothing arrives is logged, and counts as a poor connection', async () => {
  const origin = await openRoom('origin');
  const far = await openRoom('far', { upstream: origin.room, pipeAnnounced: '127.0.0.9' });
  const warn = vi.spyOn(far.room.log, 'warn');
  const microphone = await origin.add('a', 'microphone');
  microphone.talk();
  await expect.poll(() => far.listen([microphone])).toHaveLength(1);

  await expect.poll(() => warn.mock.calls.at(-1)?.[1]).toMatch(/nothing arrives .* CARILLON_PIPE_ADDRESS/);
  expect(far.listener.qualityUpdate()).toEqual({ leg_id: 'listener', quality: 'poor' });
});

test('a piped track is withheld where it arrives, although its origin goes on sending it', async () => {
  const origin = await openRoom('origin');
  const far = await openRoom('far', { upstream: origin.room });
  const microphone = await origin.add('a', 'microphone');
  microphone.talk();
  await expect.poll(() => far.listen([microphone])).toHaveLength(1);
  const { producer } = far.room.tracks.get(trackKey(microphone.want))!;
  const router = await far.room.router;
  const outlet = await router.createDirectTransport();
  const consumer = await outlet.consume({ producerId: producer.id, rtpCapabilities: router.rtpCapabilities });
  let forwarded = 0;
  consumer.on('rtp', () => forwarded++);
  const permit = (version: number, sources: Source[]) =>
    far.room.enforcer.apply({
      version,
      rules: [{ leg_ids: ['a'], sources, host_muted: false, on_hold: false, breakout_id: null }],
    });
  const arrived = async () => (await producer.getStats())[0]?.packetCount ?? 0;
  await expect.poll(() => forwarded).toBeGreaterThan(0);

  permit(1, []);
  // Packets that were forwarded before the pause may still be on their way to this process.
  await expect.poll(() => producer.paused).toBe(true);
  await expect.poll(arrived).toBeGreaterThan((await arrived()) + 10);
  const [first, stopped] = [await arrived(), forwarded];
  await expect.poll(arrived).toBeGreaterThan(first + 20);
  expect(forwarded).toBe(stopped);
  permit(2, ['microphone']);
  await expect.poll(() => forwarded).toBeGreaterThan(stopped);
});

test("a leg's quality is reported only to its own breakout room", async () => {
  const { room, listener } = await openRoom('w');
  const signal = vi.spyOn(room, 'signal');
  const rule = { sources: [], host_muted: false, on_hold: false };
  const rules = [
    { ...rule, leg_ids: ['listener', 'near'], breakout_id: randomUUID() },
    { ...rule, leg_ids: ['other'], breakout_id: null },
  ];
  room.enforcer.apply({ version: 1, rules });
  listener.quality = 'poor';
  await expect
    .poll(() => signal.mock.calls)
    .toMatchObject([[{ event: 'media.quality' }, ['listener', 'near']]]);
});

test('a path whose pipe has been closed under it is marked to be replaced, if it does not subscribe again', async () => {
  const origin = await openRoom('origin');
  const far = await openRoom('far', { upstream: origin.room });
  const microphone = await origin.add('a', 'microphone');
  await expect.poll(() => far.listen([microphone])).toHaveLength(1);
  origin.room.pipeSenders[0]!.close();
  await expect.poll(() => far.listener.subscriptions.broken).toBe(true);
});

test('a track that was not ready in time, and is not asked for again, stops crossing', async () => {
  const origin = await openRoom('origin');
  const gate = Promise.withResolvers<void>();
  const slow = {
    servePipe: (request: never) => gate.promise.then(() => origin.room.servePipe(request)),
  } as unknown as Room;
  const far = await openRoom('far', { upstream: slow });
  expect(await far.listen([await origin.add('a', 'camera')])).toEqual([]);
  gate.resolve();
  await expect.poll(() => origin.counts.pipes).toBe(1);
  await expect.poll(() => [origin.counts.pipes, far.counts.pipes]).toEqual([0, 0]);
});

test('what is made while its transport or router closes is closed too', async () => {
  const { room } = await openRoom('w');
  const router = await room.router;
  const [kept, closing] = [await router.createDirectTransport(), await router.createDirectTransport()];
  const microphone = () => ({
    kind: 'audio' as const,
    rtpParameters: publication('microphone').rtp_parameters!,
  });
  const { id: producerId } = await kept.produce(microphone());

  const late = [
    closing.produce(microphone()),
    closing.consume({ producerId, rtpCapabilities: router.rtpCapabilities }),
  ];
  closing.close();
  const later = [router.createDirectTransport(), router.createAudioLevelObserver()];
  router.close();
  const made = await Promise.all([...late, ...later]);
  await expect.poll(() => made.map(({ closed }) => closed)).toEqual([true, true, true, true]);
});
