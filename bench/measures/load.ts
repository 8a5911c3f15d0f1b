import { setTimeout as sleep } from 'node:timers/promises';
import { LightPeer, TrackSender, type Track } from '@carillon/infra/load';
import { mapLimit } from '../../e2e/support/load-socket.ts';
import { cpuMs, family } from '../../e2e/support/processes.ts';
import { HUB } from '../namespaces.ts';
import type { TrackRef, MediaServer } from '../servers/server.ts';

/** The bandwidth estimate of each link starts at 2 Mbps, and takes this long to reach what nine tiles need. */
const SETTLE_MS = 20_000;
const SECONDS = Number(process.env.SECONDS_MEASURED ?? 20);

export interface LoadMember {
  tracks: Track[];
  role?: 'viewer';
  /** Chooses tracks to receive, given each member's published tracks. Unset: the member only sends. */
  wants?: (trackRefs: TrackRef[][]) => TrackRef[] | undefined;
}

/**
 * Fills the server's room, and returns the packets, bytes and CPU time per second. It calls `mark` before and after the
 * measured span, and closes the server.
 */
export async function underLoad(
  target: MediaServer,
  plan: LoadMember[],
  tileHeight: number,
  mark?: () => Promise<unknown>,
) {
  const [trackSender, peers] = [new TrackSender(), [] as LightPeer[]];
  const newPeer = async () => {
    const peer = await LightPeer.bind(HUB);
    peers.push(peer);
    return peer;
  };
  try {
    const members = await mapLimit(plan.length, 1, (index) => target.join(plan[index]!.role));
    const senders = await mapLimit(plan.length, 10, async (index) => {
      const { tracks } = plan[index]!;
      const peer = tracks.length > 0 ? await newPeer() : undefined;
      return { peer, tracks, trackRefs: peer ? await members[index]!.publish(peer, tracks) : [] };
    });
    const trackRefs = senders.map((sender) => sender.trackRefs);
    await mapLimit(plan.length, 10, async (index) => {
      const wanted = plan[index]!.wants?.(trackRefs);
      if (wanted) await members[index]!.subscribe(await newPeer(), wanted, tileHeight);
    });
    for (const { peer, tracks } of senders) if (peer) trackSender.play(peer, tracks);
    await sleep(SETTLE_MS);

    const [sfu, worker] = target.pids.SFU ? family(target.pids.SFU) : [];
    const processes = { ...(worker && { worker }), ...target.pids };
    const read = () => ({
      at: performance.now(),
      packets: peers.reduce((sum, peer) => sum + peer.rtc!.packets, 0),
      bytes: peers.reduce((sum, peer) => sum + peer.rtc!.bytes, 0),
      cpu: Object.values(processes).map((pid) => cpuMs(pid) - (pid === sfu ? cpuMs(worker!) : 0)),
    });
    await mark?.();
    const before = read();
    await sleep(SECONDS * 1000);
    const after = read();
    await mark?.();
    const seconds = (after.at - before.at) / 1000;
    const shares = after.cpu.map((ms, index) => (ms - before.cpu[index]!) / seconds);
    return {
      name: target.name,
      packets: (after.packets - before.packets) / seconds,
      bytes: (after.bytes - before.bytes) / seconds,
      cpuMs: shares.reduce((sum, ms) => sum + ms),
      breakdown: Object.keys(processes)
        .map((name, index) => `${name} ${(shares[index]! / 10).toFixed(2)}%`)
        .join(', '),
    };
  } finally {
    trackSender.close();
    for (const peer of peers) peer.close();
    await target.close();
  }
}
