import { type BodyOf, type MediaSpec, type ReplyOf, VOICE } from '@carillon/protocol/internal';
import { Bus, type Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Fleet } from '../../media/fleet/fleet.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';

/** Long enough for a node to be restarted. */
const STRANDED_MS = 10_000;
/** Under NATS's limit for one message. A node gets the rest in its next round. */
const REPLY_BYTES = 500_000;

interface AssignmentRow {
  id: string;
  node: string | null;
  home: string | null;
  /** Whether its node holds a SIP dialog of it, which cannot move. */
  anchored: boolean;
  sids: string[];
}

type Stranded = (sids: string[], why: string) => Promise<void>;

const anyLiveLine = sql({ text: `SELECT FROM lines WHERE ended_at IS NULL` });

/** The record of which voice node carries each line. A line whose node drains or dies is given to another. */
@Injectable()
export class NodeAssignments {
  readonly #placing: Loop;
  /** Since when each circuit has had no node. */
  #stranded = new Map<string, number>();
  #onStranded: Stranded | undefined;

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#placing = scheduler.whileAny(anyLiveLine, 1000, 'placing lines', () => this.#place());
    fleet.onChange(() => this.#placing.wake());
    bus.serve(VOICE.syncMediaSpecs, '', (body) => this.#sounds(body), 'api');
    jobs.every(
      60_000,
      'forgetting old circuits',
      () =>
        db.$executeRaw`DELETE FROM circuits WHERE NOT EXISTS (SELECT 1 FROM lines WHERE circuit_id = circuits.id AND ended_at IS NULL)`,
    );
  }

  onStranded(listener: Stranded): void {
    this.#onStranded = listener;
  }

  /** Tells a node of a change at once. One that does not hear finds out when it next asks. */
  deliver(node: string | null, sound: MediaSpec | null): void {
    if (!node) this.#placing.wake();
    else if (sound) this.bus.publish(VOICE.mediaSpec, node, sound);
    else this.bus.publish(VOICE.resync, node, {});
  }

  async #sounds({
    node,
    known,
  }: BodyOf<typeof VOICE.syncMediaSpecs>): Promise<ReplyOf<typeof VOICE.syncMediaSpecs>> {
    const rows = await this.db.$queryRaw<{ sid: string; sound: string | null }[]>`
      SELECT l.sid, CASE WHEN l.sound_revision > coalesce((${JSON.stringify(known)}::jsonb ->> l.sid)::int, -1) THEN l.sound::text END AS sound
      FROM circuits c JOIN lines l ON l.circuit_id = c.id
      WHERE c.node = ${node}::uuid AND l.ended_at IS NULL`;
    const held = new Set(rows.map(({ sid }) => sid));
    const changed: MediaSpec[] = [];
    let bytes = 0;
    for (const { sound } of rows) {
      if (sound && ((bytes += Buffer.byteLength(sound)) <= REPLY_BYTES || changed.length === 0))
        changed.push(JSON.parse(sound) as MediaSpec);
    }
    const sids = Object.keys(known).filter((sid) => !held.has(sid));
    const ended =
      sids.length === 0
        ? []
        : await this.db.twimlCall.findMany({
            where: { sid: { in: sids }, endedAt: { not: null } },
            select: { sid: true, status: true },
          });
    const statuses = new Map(ended.map(({ sid, status }) => [sid, status]));
    return { changed, gone: sids.map((sid) => ({ sid, status: statuses.get(sid) ?? null })) };
  }

  async #place(): Promise<void> {
    const stranded = new Map<string, number>();
    const before = this.#stranded;
    this.#stranded = stranded;
    if (!this.bus.connected) return;
    const circuits = await this.db.$queryRaw<AssignmentRow[]>`
      SELECT c.id, c.node, c.home, coalesce(bool_or(l.sip_node = c.node), false) AS anchored, array_agg(l.sid) AS sids
      FROM lines l JOIN circuits c ON c.id = l.circuit_id
      WHERE l.ended_at IS NULL AND l.sound_revision IS NOT NULL GROUP BY c.id`;
    const nodes = this.fleet.voiceNodes.map(({ id: name, incarnation: id, draining, max_legs = 0 }) => {
      const load = circuits.reduce((sum, { node, sids }) => sum + (node === id ? sids.length : 0), 0);
      return { id, name, draining, room: max_legs - load };
    });
    let moved = false;
    for (const { id, node, home, anchored, sids } of circuits) {
      const present = nodes.find((one) => one.id === node);
      if (present ? !present.draining || anchored : node !== null && !this.fleet.warmedUp) continue;
      const open = nodes
        .filter(({ draining, room }) => !draining && room >= sids.length)
        .sort((a, b) => b.room - a.room);
      const best = open.find(({ name }) => name === home) ?? open[0];
      if (best) {
        best.room -= sids.length;
        moved = true;
        await this.db.nodeAssignment.updateMany({ where: { id, node }, data: { node: best.id } });
      } else if (!present) {
        const since = before.get(id) ?? performance.now();
        stranded.set(id, since);
        const why = nodes.length > 0 ? 'Every voice node is full or draining.' : 'No voice node is running.';
        if (performance.now() - since > STRANDED_MS) await this.#onStranded?.(sids, why);
      }
    }
    if (moved) for (const { id } of nodes) this.bus.publish(VOICE.resync, id, {});
  }
}
