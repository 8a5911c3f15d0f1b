import { FLEET, pathDigest, remoteWorkerId, type ReplyOf } from '@carillon/protocol/internal';
import { chunks, hasNoResponders } from '@carillon/service';
import type { NodeContext } from '../core/context.js';
import { PipeSender } from '../pipes/pipe-sender.js';
import type { Path } from '../room/path.js';
import type { Room } from '../room/room.js';
import type { SfuWorker } from './sfu-worker.js';

export const RECONCILE_MS = 2000;
// These keep each request, and its reply, far below NATS's limit.
const CALLS_PER_REQUEST = 500;
const PATHS_PER_REQUEST = 5000;
/** Release 0.1.0 lists every path of each call. */
const CALLS_PER_LISTING = 10;

/** What one call has on this node. It is listed before the request, since a path that opens during it may be missing from the reply. */
interface Snapshot {
  id: string;
  rooms: Room[];
  paths: Path[];
  pipeSenders: { room: Room; sender: PipeSender }[];
}

type Checked = ReplyOf<typeof FLEET.checkCalls>;

function snapshotOf([id, rooms]: [string, Room[]]): Snapshot {
  return {
    id,
    rooms,
    paths: rooms.flatMap(({ paths }) => [...paths.values()]),
    pipeSenders: rooms.flatMap((room) => room.pipeSenders.map((sender) => ({ room, sender }))),
  };
}

function closeUnlisted({ log }: NodeContext, { id, paths }: Snapshot, isGone: (path: Path) => boolean): void {
  for (const path of paths.filter((one) => !one.closed && isGone(one))) {
    log.info({ call_id: id, leg_id: path.legId }, 'closed a path that is not in the database');
    path.close();
  }
}

/** `asked` has the pipes that the reply speaks of. */
function reconcilePipes(
  { id, pipeSenders }: Snapshot,
  { present, peers }: Pick<Checked, 'present' | 'peers'>,
  asked: Set<PipeSender>,
): void {
  for (const { room, sender } of pipeSenders) {
    const { workerId } = sender;
    const rooms = peers.filter(
      ({ call_id, domain }) => call_id === id && remoteWorkerId(domain) === workerId,
    );
    const hasPath = present.some(({ call_id, worker_id }) => call_id === id && worker_id === workerId);
    sender.onReconciled(
      !asked.has(sender) || hasPath || rooms.length > 0,
      (legId) =>
        rooms.length === 0 || rooms.some(({ breakout_id }) => breakout_id === room.policy.breakoutOf(legId)),
    );
  }
}

async function checkCalls(context: NodeContext, workerIds: string[], calls: Snapshot[]): Promise<void> {
  const { bus } = context;
  const asked = new Set(
    calls
      .flatMap(({ pipeSenders }) => pipeSenders.map(({ sender }) => sender))
      .filter(({ inDoubt }) => inDoubt),
  );
  const checked = await bus.request(FLEET.checkCalls, '', {
    worker_ids: workerIds,
    calls: calls.map(({ id, rooms, paths, pipeSenders }) => ({
      id,
      // A call can have a room on several of a node's workers. The one that is furthest behind counts.
      version: Math.min(...rooms.map(({ policy }) => policy.wholeVersion)),
      digest: paths.reduce((sum, path) => sum + pathDigest(path.id), 0),
      pipes_to: [
        ...new Set(pipeSenders.flatMap(({ sender }) => (asked.has(sender) ? [sender.workerId] : []))),
      ],
    })),
  });
  for (const call of calls) {
    const policy = checked.policies[call.id];
    if (policy) for (const room of call.rooms) room.enforcer.applyWhole(policy);
    reconcilePipes(call, checked, asked);
  }
  const differing = calls.filter(({ id }) => checked.differing.includes(id));
  for (const paths of chunks(
    differing.flatMap((call) => call.paths),
    PATHS_PER_REQUEST,
  )) {
    const gone = new Set(
      (await bus.request(FLEET.checkPaths, '', { path_ids: paths.map(({ id }) => id) })).gone,
    );
    for (const call of differing) closeUnlisted(context, call, ({ id }) => gone.has(id));
  }
}

/** With an API of release 0.1.0. */
async function listPaths(context: NodeContext, calls: Snapshot[]): Promise<void> {
  const { paths, peers } = await context.bus.request(FLEET.paths, '', {
    call_ids: calls.map(({ id }) => id),
  });
  const hostMutes = new Map(paths.map(({ id, silence }) => [id, silence]));
  for (const call of calls) {
    for (const room of call.rooms)
      for (const { id, legId } of room.paths.values()) {
        const hostMute = hostMutes.get(id);
        if (hostMute) room.enforcer.applyHostMute(legId, hostMute);
      }
    closeUnlisted(context, call, ({ id }) => !hostMutes.has(id));
    reconcilePipes(call, { present: paths, peers }, new Set(call.pipeSenders.map(({ sender }) => sender)));
  }
}

/**
 * Closes the paths and pipes that the database does not have, and applies its media policy. This repairs requests that
 * were lost in a crash of the API or while this node was cut off. If no replica answers, nothing is closed, so an
 * outage never interrupts media.
 */
export async function reconcile(context: NodeContext, workers: SfuWorker[]): Promise<void> {
  const calls = Map.groupBy(
    workers.flatMap(({ rooms }) => [...rooms.values()]),
    ({ callId }) => callId,
  );
  for (const batch of chunks([...calls], CALLS_PER_REQUEST)) {
    try {
      await checkCalls(
        context,
        workers.map(({ id }) => id),
        batch.map(snapshotOf),
      );
    } catch (error) {
      if (!hasNoResponders(error)) throw error;
      for (const few of chunks(batch, CALLS_PER_LISTING)) await listPaths(context, few.map(snapshotOf));
    }
  }
}
