import { setTimeout as sleep } from 'node:timers/promises';
import { mapLimit } from '../../e2e/support/load-socket.ts';
import { cpuMs, family } from '../../e2e/support/processes.ts';
import { LightPeer } from '../servers/light-peer.ts';
import type { Feed, Side } from '../servers/server.ts';
import { Studio, type Track } from '../servers/tracks.ts';

/** The estimate of each link starts at 2 Mbps, and takes this long to reach what nine tiles need. */
const SETTLE_MS = 20_000;
const SECONDS = Number(process.env.SECONDS_MEASURED ?? 20);

export interface Part {
  tracks: Track[];
  /** From what each member has published. With none, it only sends. */
  wants?: (feeds: Feed[][]) => Feed[] | undefined;
}

/** Fills a side's room, and gives what arrives and what that costs, each by the second. It closes the side. */
export async function underLoad(side: Side, parts: Part[], tileHeight: number) {
  const [studio, peers] = [new Studio(), [] as LightPeer[]];
  const newPeer = async () => {
    const peer = await LightPeer.bind();
    peers.push(peer);
    return peer;
  };
  try {
    const members = await mapLimit(parts.length, 1, () => side.join());
    const senders = await mapLimit(parts.length, 10, async (index) => {
      const { tracks } = parts[index]!;
      const peer = tracks.length > 0 ? await newPeer() : undefined;
      return { peer, tracks, feeds: peer ? await members[index]!.publish(peer, tracks) : [] };
    });
    const feeds = senders.map((sender) => sender.feeds);
    await mapLimit(parts.length, 10, async (index) => {
      const wanted = parts[index]!.wants?.(feeds);
      if (wanted) await members[index]!.subscribe(await newPeer(), wanted, tileHeight);
    });
    for (const { peer, tracks } of senders) if (peer) studio.play(peer, tracks);
    await sleep(SETTLE_MS);

    const [sfu, worker] = side.pids.SFU ? family(side.pids.SFU) : [];
    const processes = { ...(worker && { worker }), ...side.pids };
    const read = () => ({
      at: performance.now(),
      packets: peers.reduce((sum, peer) => sum + peer.rtc.packets, 0),
      bytes: peers.reduce((sum, peer) => sum + peer.rtc.bytes, 0),
      cpu: Object.values(processes).map((pid) => cpuMs(pid) - (pid === sfu ? cpuMs(worker!) : 0)),
    });
    const before = read();
    await sleep(SECONDS * 1000);
    const after = read();
    const seconds = (after.at - before.at) / 1000;
    const shares = after.cpu.map((ms, index) => (ms - before.cpu[index]!) / seconds);
    return {
      name: side.name,
      packets: (after.packets - before.packets) / seconds,
      bytes: (after.bytes - before.bytes) / seconds,
      cpuMs: shares.reduce((sum, ms) => sum + ms),
      breakdown: Object.keys(processes)
        .map((name, index) => `${name} ${(shares[index]! / 10).toFixed(1)}%`)
        .join(', '),
    };
  } finally {
    studio.close();
    for (const peer of peers) peer.close();
    await side.close();
  }
}
