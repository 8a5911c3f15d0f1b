// Processor time for each packet that arrives, with 50 viewers of 10 cameras.
import { camera } from '@carillon/infra/load';
import { startBare } from '../servers/bare.ts';
import { startCarillon } from '../servers/carillon.ts';
import { startJanus } from '../servers/janus.ts';
import { type LoadMember, underLoad } from './load.ts';
import { atMost, type Report } from './report.ts';

const [CAMERAS, VIEWERS, FPS] = [10, 50, 30];

const plan = (): LoadMember[] => [
  ...Array.from({ length: CAMERAS }, () => ({ tracks: [camera(FPS, [[1100]])] })),
  ...Array.from({ length: VIEWERS }, (): LoadMember => ({
    tracks: [],
    wants: (trackRefs) => trackRefs.flat(),
  })),
];

/** Returns a function that resolves once it has been called `count` times, and then starts again. */
function barrier(count: number) {
  let [waiting, round] = [0, Promise.withResolvers<void>()];
  return () => {
    const { promise, resolve } = round;
    if (++waiting === count) {
      [waiting, round] = [0, Promise.withResolvers<void>()];
      resolve();
    }
    return promise;
  };
}

export async function measure(): Promise<Report> {
  // The servers run at the same time, because a shared machine's speed drifts by more than the target's margin.
  const servers = [await startCarillon(), await startBare(), await startJanus()];
  const together = barrier(servers.length);
  const loaded = await Promise.all(servers.map((server) => underLoad(server, plan(), 360, together)));
  const results = loaded.map((result) => ({ ...result, micros: (result.cpuMs * 1000) / result.packets }));
  const rows = results.map(({ name, packets, micros, breakdown }) => ({
    '': name,
    'µs a packet': Number(micros.toFixed(1)),
    Arrived: `${((100 * packets) / (CAMERAS * VIEWERS * FPS)).toFixed(1)}%`,
    'Of a core': breakdown,
  }));
  const [own, ...others] = results;
  return {
    tables: { 'Processor time at 500 subscriptions': rows },
    verdicts: others.map(({ name, micros }, index) =>
      atMost(`CPU a packet, to ${name}`, own!.micros / micros, [1.03, 0.5][index]!),
    ),
  };
}
