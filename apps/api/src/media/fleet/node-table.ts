import { type BodyOf, type FLEET, HEARTBEAT_MS, SLOW_HEARTBEAT_MS } from '@carillon/protocol/internal';

/** A node is lost after missing this many heartbeats while NATS is known to work. */
const MAX_MISSED = 4;
/** The limit for a node's first heartbeat after a NATS outage, since it needs time to notice and reconnect. */
const MAX_MISSED_AFTER_OUTAGE = 25;
/** The ordinary periods in a slow one. A slow node is lost after missing three of its own. */
const SLOW_BEATS = SLOW_HEARTBEAT_MS / HEARTBEAT_MS;
/** This many lost or late echoes in a row count as a NATS outage. */
const OUTAGE_ECHOES = 2;

/** A worker that this many heartbeats still list has not exited, whatever became of the connection to it. */
const BEATS_AFTER_EXIT = 3;

export type Heartbeat = BodyOf<typeof FLEET.heartbeat>;

interface Entry {
  status: Heartbeat;
  missed: number;
  afterOutage: boolean;
  /** By the id of a worker that seems to have exited: how many more heartbeats are not believed about it. */
  exited: Map<string, number>;
}

function without(status: Heartbeat, exited: Map<string, number>): Heartbeat {
  return exited.size === 0
    ? status
    : { ...status, workers: status.workers?.filter(({ id }) => !exited.has(id)) };
}

/**
 * Which nodes are alive. Silence is counted in echoes, which this replica sends to itself through NATS, and not in
 * time. So a NATS outage or a freeze of this process does not look like the loss of every node.
 */
export class NodeTable {
  readonly #nodes = new Map<string, Entry>();
  #lastEcho: number | undefined;
  #echoes = 0;

  get nodes(): Heartbeat[] {
    return [...this.#nodes.values()].map(({ status }) => status);
  }

  /** Whether every live node has had time to send a heartbeat, so that an unknown worker can be taken as lost. */
  get warmedUp(): boolean {
    return this.#echoes > MAX_MISSED + SLOW_BEATS;
  }

  /** Silence need be counted only as finely as the fastest node beats. */
  get echoPeriodMs(): number {
    return this.warmedUp && this.nodes.every(({ slow }) => slow) ? SLOW_HEARTBEAT_MS : HEARTBEAT_MS;
  }

  get countsByRole(): Record<string, number> {
    const groups = Map.groupBy(this.nodes, ({ role }) => role);
    return Object.fromEntries([...groups].map(([role, nodes]) => [role, nodes.length]));
  }

  /** Returns whether the set of workers that can take legs has changed. */
  recordHeartbeat(heartbeat: Heartbeat): boolean {
    const shape = (node?: Heartbeat): string =>
      `${node?.draining} ${node?.workers?.map(({ id }) => id).join()} ${node?.unreachable?.join()}`;
    const known = this.#nodes.get(heartbeat.incarnation);
    const exited = new Map(
      [...(known?.exited ?? [])].flatMap(([id, beats]) => (beats > 1 ? [[id, beats - 1] as const] : [])),
    );
    const status = without(heartbeat, exited);
    this.#nodes.set(status.incarnation, { status, missed: 0, afterOutage: false, exited });
    return shape(known?.status) !== shape(status);
  }

  /** Returns the worker's node, unless the worker was not listed. */
  recordExit(workerId: string): Heartbeat | undefined {
    const node = this.#nodes.values().find(({ status }) => status.workers?.some(({ id }) => id === workerId));
    if (node) node.status = without(node.status, node.exited.set(workerId, BEATS_AFTER_EXIT));
    return node?.status;
  }

  noteOutage(): void {
    for (const node of this.#nodes.values()) node.afterOutage = true;
  }

  /** Takes the number of an echo that came back promptly, and returns the nodes that are now lost. It stands for `beats` periods. */
  recordEcho(number: number, beats = 1): Heartbeat[] {
    if (number - (this.#lastEcho ?? number) > OUTAGE_ECHOES) this.noteOutage();
    this.#lastEcho = number;
    this.#echoes++;
    const nodes = [...this.#nodes.values()];
    for (const node of nodes) node.missed += node.status.slow ? beats : 1;
    const limitOf = ({ status }: Entry): number => (status.slow ? 3 * SLOW_BEATS : MAX_MISSED);
    // If all nodes fall silent together, their NATS server is the likelier cause.
    if (
      nodes.length > 1 &&
      nodes.every(({ missed, status }) => (status.slow ? missed > SLOW_BEATS + 1 : missed >= MAX_MISSED))
    )
      this.noteOutage();

    const lost = nodes.filter(
      (node) => node.missed > (node.afterOutage ? MAX_MISSED_AFTER_OUTAGE : limitOf(node)),
    );
    for (const { status } of lost) this.#nodes.delete(status.incarnation);
    return lost.map(({ status }) => status);
  }
}
