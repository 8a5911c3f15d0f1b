import { remoteWorkerId, FLEET } from '@carillon/protocol/internal';
import type { NodeContext } from './context.js';
import type { SfuWorker } from './sfu-worker.js';

export const RECONCILE_MS = 2000;
const CALLS_PER_REQUEST = 10;

/**
 * Closes what the record no longer has, which mends any order that was lost: in a crash of the API, or while this
 * node was cut off. Where nobody answers, everything stays, so an outage never interrupts media.
 */
export async function reconcile({ bus, log }: NodeContext, workers: SfuWorker[]): Promise<void> {
  const rooms = workers.flatMap((worker) => [...worker.rooms.values()]);
  for (let start = 0; start < rooms.length; start += CALLS_PER_REQUEST) {
    const batch = rooms.slice(start, start + CALLS_PER_REQUEST);
    // Taken before asking: a path that opens meanwhile may be newer than the answer.
    const held = batch.map((room) => ({ room, paths: [...room.paths.values()], outlets: room.outlets }));
    const record = await bus.request(FLEET.paths, '', { call_ids: batch.map(({ callId }) => callId) });

    const recorded = new Map(record.paths.map(({ id, silence }) => [id, silence]));
    const workersInCall = new Set(record.paths.map(({ call_id, worker_id }) => `${call_id} ${worker_id}`));
    for (const { call_id, domain } of record.peers) workersInCall.add(`${call_id} ${remoteWorkerId(domain)}`);
    for (const { room, paths, outlets } of held) {
      for (const path of paths.filter(({ closed }) => !closed)) {
        const silence = recorded.get(path.id);
        if (silence) {
          room.background(path.silence(silence));
          continue;
        }
        log.info({ call_id: room.callId, leg_id: path.legId }, 'closed a path that the record does not have');
        path.close();
      }
      for (const outlet of outlets) outlet.age(workersInCall.has(`${room.callId} ${outlet.workerId}`));
    }
  }
}
