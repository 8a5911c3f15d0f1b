import { type BodyOf, type MediaSpec, type ReplyOf, SIP, VOICE } from '@carillon/protocol/internal';
import { Bus, type Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Fleet } from '../../media/fleet/fleet.js';
import { Database } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { TwimlTransactions } from '../store/transactions.js';
import { CODES } from '../twiml/verbs.js';

/** Long enough for a node to be restarted. */
const UNASSIGNED_DEADLINE_MS = 10_000;
/** Below NATS's limit for one message. The node gets the remaining specs in its next sync. */
const REPLY_BYTES = 500_000;

const anyLiveCall = sql({ text: `SELECT FROM lines WHERE ended_at IS NULL` });

/** `sipSids` are the calls whose SIP dialog is on the assigned node. They move only if their peers follow. */
const selectAssignments = sql({
  columns: { id: 'text', node: 'uuid?', preferredNode: 'text?', sipSids: 'text[]', sids: 'text[]' },
  text: `
    SELECT c.id, c.node, c.home AS "preferredNode", array_agg(l.sid) AS sids,
      coalesce(array_agg(l.sid) FILTER (WHERE l.sip_node = c.node), '{}') AS "sipSids"
    FROM lines l JOIN circuits c ON c.id = l.circuit_id
    WHERE l.ended_at IS NULL AND l.sound_revision IS NOT NULL GROUP BY c.id`,
});

/** `spec` is null if the node has the current revision. */
const selectMediaSpecs = sql({
  params: { node: 'uuid', known: json<Record<string, number>>() },
  columns: { sid: 'text', spec: 'text?' },
  text: `
    SELECT l.sid, CASE WHEN l.sound_revision > coalesce(($known::jsonb ->> l.sid)::int, -1) THEN l.sound::text END AS spec
    FROM circuits c JOIN lines l ON l.circuit_id = c.id WHERE c.node = $node AND l.ended_at IS NULL`,
});

/**
 * It is refused if the old node has begun another SIP call for the root call since. Repeating it changes nothing.
 */
const assignTakenOver = sql({
  params: { rootSid: 'text', sids: 'text[]', from: 'uuid', node: 'uuid' },
  text: `
    WITH assigned AS (
      UPDATE circuits SET node = $node WHERE id = $rootSid AND node IN ($from, $node) AND NOT EXISTS (
        SELECT FROM lines WHERE circuit_id = $rootSid AND ended_at IS NULL AND sip_node = $from AND sid <> ALL($sids))
      RETURNING id)
    UPDATE lines SET sip_node = $node FROM assigned WHERE sid = ANY($sids)`,
});

const deleteUnused = sql({
  text: 'DELETE FROM circuits WHERE NOT EXISTS (SELECT FROM lines WHERE circuit_id = circuits.id AND ended_at IS NULL)',
});

/**
 * Assigns each root call and its children to a voice node, and reassigns them if that node drains or dies. It also
 * serves the nodes' media specs and takes their reports.
 */
@Injectable()
export class NodeAssignments {
  readonly #assigning: Loop;
  /** By root sid. */
  #unassignedSince = new Map<string, number>();

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    private readonly transactions: TwimlTransactions,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#assigning = scheduler.whileAny(anyLiveCall, 1000, 'assigning TwiML calls to voice nodes', () =>
      this.#assign(),
    );
    fleet.onChange(() => this.#assigning.wake());
    bus.serve(VOICE.syncMediaSpecs, '', (body) => this.#syncMediaSpecs(body), 'api');
    bus.serve(
      VOICE.report,
      '',
      ({ sid, id, report }) => transactions.send(sid, { ...report, dedupeKey: id }).then(() => ({})),
      'api',
    );
    bus.serve(SIP.tookOver, '', (body) => this.#assignTakenOver(body), 'api');
    jobs.every(60_000, 'deleting unused node assignments', () => deleteUnused.run(db));
  }

  /** A node that misses this gets the change in its next `syncMediaSpecs`. */
  publishMediaSpec(node: string | null, spec: MediaSpec | null): void {
    if (!node) this.#assigning.wake();
    else if (spec) this.bus.publish(VOICE.mediaSpec, node, spec);
    else this.bus.publish(VOICE.resync, node, {});
  }

  async #syncMediaSpecs({
    node,
    known,
  }: BodyOf<typeof VOICE.syncMediaSpecs>): Promise<ReplyOf<typeof VOICE.syncMediaSpecs>> {
    const rows = await selectMediaSpecs.rows(this.db, { node, known });
    const held = new Set(rows.map(({ sid }) => sid));
    const changed: MediaSpec[] = [];
    let bytes = 0;
    for (const { spec } of rows) {
      if (spec && ((bytes += Buffer.byteLength(spec)) <= REPLY_BYTES || changed.length === 0))
        changed.push(JSON.parse(spec) as MediaSpec);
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

  async #assignTakenOver({
    root_sid,
    sids,
    from,
    node,
  }: BodyOf<typeof SIP.tookOver>): Promise<ReplyOf<typeof SIP.tookOver>> {
    const assigned = (await assignTakenOver.run(this.db, { rootSid: root_sid, sids, from, node })) > 0;
    for (const id of assigned ? [node, from] : []) this.bus.publish(VOICE.resync, id, {});
    return { assigned };
  }

  async #assign(): Promise<void> {
    const unassignedSince = new Map<string, number>();
    const before = this.#unassignedSince;
    this.#unassignedSince = unassignedSince;
    if (!this.bus.connected) return;
    const assignments = await selectAssignments.rows(this.db);
    const nodes = this.fleet.voiceNodes.map(({ id: name, incarnation: id, draining, max_legs = 0 }) => {
      const load = assignments.reduce((sum, { node, sids }) => sum + (node === id ? sids.length : 0), 0);
      return { id, name, draining, capacity: max_legs - load };
    });
    let moved = false;
    for (const { id, node, preferredNode, sipSids, sids } of assignments) {
      const present = nodes.find((one) => one.id === node);
      if (present ? !present.draining : node !== null && !this.fleet.warmedUp) continue;
      const open = nodes
        .filter(({ draining, capacity }) => !draining && capacity >= sids.length)
        .sort((a, b) => b.capacity - a.capacity);
      const best = open.find(({ name }) => name === preferredNode) ?? open[0];
      if (best) best.capacity -= sids.length;
      if (best && present && sipSids.length > 0) {
        this.bus.publish(SIP.takeOver, best.id, { root_sid: id, sids: sipSids, from: present.id });
      } else if (best) {
        moved = true;
        await this.db.nodeAssignment.updateMany({ where: { id, node }, data: { node: best.id } });
      } else if (!present) {
        const since = before.get(id) ?? performance.now();
        unassignedSince.set(id, since);
        const message =
          nodes.length > 0 ? 'Every voice node is full or draining.' : 'No voice node is running.';
        if (performance.now() - since > UNASSIGNED_DEADLINE_MS)
          await this.transactions.send(sids, { is: 'fail', alert: { code: CODES.internal, message } });
      }
    }
    if (moved) for (const { id } of nodes) this.bus.publish(VOICE.resync, id, {});
  }
}
