import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.ts';
import { until } from '../support/until.ts';

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ env: { CARILLON_SFU_WORKER_VIEWERS: '12' } });
});
afterAll(() => fleet?.close());

const load = (...args: string[]) =>
  fleet.run(['load', '--url', fleet.tenant.origin, ...args], { DATABASE_URL: fleet.postgres.url });
const liveCalls = () => fleet.sql(`SELECT viewer_count FROM calls WHERE status <> 'finished'`);

test('everyone joins and gets the packets, and no call or channel is left', async () => {
  const report = await load('--viewers', '10', '--participants', '3', '--duration', '4s', '--json').json();
  expect(report).toMatchObject({
    speakers: { joined: 1 },
    participants: { joined: 3 },
    viewers: { joined: 10 },
    packets_a_second: { sent: 110 },
    dropped: 0,
  });
  expect(report.failed).toEqual({});
  // More than the voice alone, which is 50.
  expect(report.packets_a_second.least).toBeGreaterThan(55);
  expect(await liveCalls()).toEqual([]);
  expect(await fleet.sql('SELECT FROM channels WHERE deleted_at IS NULL')).toEqual([]);
});

test('Ctrl-C ends the run early, with its report, and everyone hangs up', async () => {
  const run = load('--viewers', '5', '--media', 'none', '--duration', '10m', '--json');
  await run.printed('staying');
  expect(await liveCalls()).toEqual([{ viewer_count: 5 }]);
  run.child.kill('SIGINT');
  expect(await run.json()).toMatchObject({ viewers: { joined: 5 }, dropped: 0 });
  expect(await liveCalls()).toEqual([]);
});

test('a fleet that is too small fails the run, which says why', async () => {
  await until(
    'the earlier paths are closed',
    async () => (await fleet.sql('SELECT FROM paths')).length === 0,
  );
  const run = load('--viewers', '20', '--media', 'negotiated', '--rate', '10', '--duration', '1s');
  expect(await run.refusal()).toMatch(/\d+ could not join/);
  expect(run.stdout).toContain('full');
});

test.for([
  [['--speakers', '0'], 'Give --viewers, --participants or --speakers.'],
  [['--viewers', 'many'], '--viewers'],
  [['--media', 'all'], 'none, negotiated, received'],
] as const)('%j is refused', async ([args, message]) => {
  expect(await load(...args).refusal()).toContain(message);
});
