// How long it takes until each of a killed node's legs has a new path. The legs signal as the SDK does, and send no media.
// Usage: npm run bench:evacuation -- [--legs 500] [--trials 2]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Fleet } from '../e2e/support/fleet.ts';
import { LoadSocket, mapLimit } from '../e2e/support/load-socket.ts';
import { publication } from '../e2e/support/signalling-leg.ts';
import { percentile, printTable } from './figures.ts';

const { values: flags } = parseArgs({
  options: { legs: { type: 'string', default: '500' }, trials: { type: 'string', default: '2' } },
});
const LEGS = Number(flags.legs);
const CALL_SIZES = [2, 10, 100];
/** Neither of the two nodes that are left can take them all. */
const SURVIVOR_LEGS = Math.ceil(LEGS * 0.6);

const fleet = await Fleet.start({ sfus: {} });

async function join(room: string, number: number) {
  const socket = await LoadSocket.open(fleet.tenant.origin);
  const token = fleet.tenant.token(`${room}-${number}`, { room });
  const { meeting_id, rtp_capabilities } = await socket.rpc('auth.hello', { token });
  const media = { rtp_capabilities, want: [], region: 'first' };
  const { call, leg_id, path } = await socket.rpc('calls.call', { channel_id: meeting_id, media });
  const publish = (path_id: string) =>
    socket.rpc('media.publish', { path_id, tracks: [publication('microphone'), publication('camera')] });
  await publish(path.id);
  const alive = setInterval(() => void socket.rpc('calls.alive', { call_id: call.id }), 5000);
  const told = new Promise(
    (resolve) => (socket.onPush = ({ event }) => event === 'media.move' && resolve(event)),
  );
  return {
    async move() {
      await told;
      const { path: next } = await socket.rpc('media.open', { ...media, leg_id });
      const openedAt = performance.now();
      await publish(next.id);
      return { node: next.node as string, openedAt, publishedAt: performance.now() };
    },
    async leave() {
      clearInterval(alive);
      await socket.rpc('calls.hangup', { call_id: call.id });
      socket.close();
    },
  };
}

async function trial(size: number, name: string) {
  await fleet.startSfu('first', { CARILLON_REGION: 'first', CARILLON_SFU_MAX_LEGS: String(LEGS) });
  await fleet.ready();
  const joiningAt = performance.now();
  const legs = await mapLimit(LEGS, 8, (number) => join(`${name}-${number % (LEGS / size)}`, number));
  const joinMs = performance.now() - joiningAt;
  await sleep(1500);
  assert.equal((await fleet.node('first')).legs, LEGS);

  const moving = Promise.all(legs.map((leg) => leg.move()));
  const killedAt = performance.now();
  process.kill(-fleet.sfus['first']!.child.pid!, 'SIGKILL');
  const moves = await moving;
  await mapLimit(LEGS, 8, (number) => legs[number]!.leave());
  return {
    joinMs,
    pathMs: Math.max(...moves.map(({ openedAt }) => openedAt)) - killedAt,
    publishedMs: Math.max(...moves.map(({ publishedAt }) => publishedAt)) - killedAt,
    fullest: Math.max(
      ...Map.groupBy(moves, ({ node }) => node)
        .values()
        .map((own) => own.length),
    ),
  };
}

try {
  for (const id of ['b', 'c']) await fleet.startSfu(id, { CARILLON_SFU_MAX_LEGS: String(SURVIVOR_LEGS) });
  const rows = [];
  for (const size of CALL_SIZES) {
    const trials: Awaited<ReturnType<typeof trial>>[] = [];
    for (let count = 0; count < Number(flags.trials); count++)
      trials.push(await trial(size, `of${size}-${count}`));
    const of = (field: keyof (typeof trials)[number], share: number) =>
      Math.round(
        percentile(
          trials.map((one) => one[field]),
          share,
        ),
      );
    rows.push({
      'Legs in a call': size,
      'All have a path, median ms': of('pathMs', 0.5),
      Worst: of('pathMs', 1),
      'All have published, median ms': of('publishedMs', 0.5),
      'That, over their joins': (of('publishedMs', 0.5) / of('joinMs', 0.5)).toFixed(2),
      [`Most on a node of ${SURVIVOR_LEGS}`]: of('fullest', 1),
    });
    console.error(rows.at(-1));
  }
  printTable(rows);
} finally {
  await fleet.close();
}
