import type { NodeStatus } from '@carillon/protocol/internal';

/** Heartbeat periods of silence, on a NATS that is known to work, after which a node is lost. */
const MISSED_BEATS = 4;
/** The same for a node that has not been heard since a break in NATS, and needs time to notice and reconnect. */
const MISSED_BEATS_AFTER_BREAK = 25;
/** Echoes in a row that are lost or late in a break. */
const BREAK_ECHOES = 2;

export type Heartbeat = NodeStatus & { incarnation: string };

interface Entry {
  status: Heartbeat;
  missed: number;
  excused: boolean;
}

/**
 * Which SFUs are alive. Silence is counted in this replica's own echoes through NATS, never in time, so an outage
 * of NATS or a freeze of this process is not taken for the death of every node.
 */
export class NodeTable {
  readonly #nodes = new Map<string, Entry>();
  #lastEcho: number | undefined;
  #echoes = 0;

  get nodes(): Heartbeat[] {
    return [...this.#nodes.values()].map(({ status }) => status);
  }

  /** Whether every live node has had time to be heard, so that an unknown worker is a lost one. */
  get warmedUp(): boolean {
    return this.#echoes > MISSED_BEATS;
  }

  /** Says whether the set of workers that can take legs has changed. */
  hear(status: Heartbeat): boolean {
    const shape = (node?: Heartbeat): string =>
      `${node?.draining} ${node?.workers?.map(({ id }) => id).join()}`;
    const before = shape(this.#nodes.get(status.incarnation)?.status);
    this.#nodes.set(status.incarnation, { status, missed: 0, excused: false });
    return before !== shape(status);
  }

  /** Notes that NATS has been away. */
  excuseAll(): void {
    for (const node of this.#nodes.values()) node.excused = true;
  }

  /** Takes one of this replica's numbered messages that came back promptly, and gives the nodes that are now lost. */
  echo(number: number): Heartbeat[] {
    if (number - (this.#lastEcho ?? number) > BREAK_ECHOES) this.excuseAll();
    this.#lastEcho = number;
    this.#echoes++;
    const nodes = [...this.#nodes.values()];
    for (const node of nodes) node.missed++;
    // Where all fall silent together, it is likelier that the NATS server they share has.
    if (nodes.length > 1 && nodes.every(({ missed }) => missed >= MISSED_BEATS)) this.excuseAll();

    const lost = nodes.filter(
      ({ missed, excused }) => missed > (excused ? MISSED_BEATS_AFTER_BREAK : MISSED_BEATS),
    );
    for (const { status } of lost) this.#nodes.delete(status.incarnation);
    return lost.map(({ status }) => status);
  }
}
