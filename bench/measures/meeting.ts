// A meeting of 50 with every camera and microphone on, beside a server that forwards everything to everyone.
import { camera, microphone } from '@carillon/infra/load';
import { startBare } from '../servers/bare.ts';
import { startCarillon } from '../servers/carillon.ts';
import { type LoadMember, underLoad } from './load.ts';
import { atMost, type Report } from './report.ts';

const [MEMBERS, TILES, SPEAKERS, TILE_HEIGHT] = [50, 9, 3, 270];
/** A 720p camera's layers of 150, 500 and 1,500 kbps. */
const [FPS, LAYERS] = [30, [[625], [1040, 1040], Array<number>(6).fill(1040)]];
/** Forwarding everything among 50 takes several cores. So the baseline is a silent meeting of this many, scaled by its streams. */
const FEW = 10;

/** Each member receives every other microphone, and `shown` cameras. If `shown` is 0, they only send. */
function meetingPlan(size: number, speakers: number, layers: number[][], shown: number) {
  return Array.from({ length: size }, (_, self): LoadMember => ({
    tracks: [microphone(self < speakers), camera(FPS, layers)],
    wants: (trackRefs) =>
      shown === 0
        ? undefined
        : trackRefs.toSpliced(self, 1).flatMap((theirs, rank) => theirs.slice(0, rank < shown ? 2 : 1)),
  }));
}

/** A server that drops packets would look cheaper than it is, so the measure fails. */
function requireDelivery({ name, packets }: { name: string; packets: number }, needed: number) {
  if (packets < needed * 0.98)
    throw new Error(`${name} delivered ${Math.round(packets)} packets a second, where ${needed} are needed.`);
}

export async function measure(): Promise<Report> {
  const own = await underLoad(
    await startCarillon(),
    meetingPlan(MEMBERS, SPEAKERS, LAYERS, TILES),
    TILE_HEIGHT,
  );
  requireDelivery(own, SPEAKERS * 50 * (MEMBERS - 1) + MEMBERS * TILES * FPS * LAYERS[1]!.length);
  const bare = async (shown: number) =>
    underLoad(await startBare(), meetingPlan(FEW, 0, LAYERS.slice(-1), shown), 0);
  const [sending, few] = [await bare(0), await bare(FEW)];
  requireDelivery(few, FEW * (FEW - 1) * FPS * LAYERS[2]!.length);
  const [inward, outward] = [MEMBERS / FEW, (MEMBERS * (MEMBERS - 1)) / (FEW * (FEW - 1))];
  const all = {
    packets: few.packets * outward,
    bytes: few.bytes * outward,
    cpuMs: sending.cpuMs * inward + (few.cpuMs - sending.cpuMs) * outward,
  };
  const rows = Object.entries({
    Carillon: own,
    [`bare, ${FEW} who only send`]: sending,
    [`bare, everything among ${FEW}`]: few,
    [`the same, scaled to ${MEMBERS}`]: all,
  }).map(([name, { packets, bytes, cpuMs }]) => ({
    '': name,
    'Packets a second': Math.round(packets),
    Mbps: Math.round(bytes / 125_000),
    'Of a core': `${Math.round(cpuMs / 10)}%`,
  }));
  return {
    tables: { 'A meeting of 50': rows },
    verdicts: [
      atMost('Meeting of 50: CPU, to forwarding everything', own.cpuMs / all.cpuMs, 0.2),
      atMost('Meeting of 50: bytes, to forwarding everything', own.bytes / all.bytes, 0.2),
    ],
  };
}
