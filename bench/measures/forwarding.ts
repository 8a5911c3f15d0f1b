// Processor time for each packet that arrives, with 50 viewers of 10 cameras.
import { camera } from '@carillon/infra/load';
import { startBare } from '../servers/bare.ts';
import { startCarillon } from '../servers/carillon.ts';
import { startJanus } from '../servers/janus.ts';
import { type LoadMember, underLoad } from './load.ts';
import { atMost, type Report } from './report.ts';

const [CAMERAS, VIEWERS, FPS] = [10, 50, 30];

export async function measure(): Promise<Report> {
  const results = [];
  for (const start of [startCarillon, startBare, startJanus]) {
    const plan: LoadMember[] = [
      ...Array.from({ length: CAMERAS }, () => ({ tracks: [camera(FPS, [[1100]])] })),
      ...Array.from({ length: VIEWERS }, (): LoadMember => ({
        tracks: [],
        wants: (trackRefs) => trackRefs.flat(),
      })),
    ];
    const result = await underLoad(await start(), plan, 360);
    results.push({ ...result, micros: (result.cpuMs * 1000) / result.packets });
  }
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
