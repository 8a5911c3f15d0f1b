import { CarillonError, type MediaRequest, type Path as PathView } from '@carillon/protocol';
import { FLEET, type ReplyOf, SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { CallMedia, ChangeListener } from '../calls/hooks.js';
import { type CallRecord, type MemberRecord, remoteTracks } from '../calls/lifecycle/state.js';
import { PHONE_DOMAIN } from '../directory/users/users.js';
import { type Path, Prisma } from '../generated/client.js';
import { Database, type Queries } from '../platform/database/database.js';
import { type BoundStatement, sql } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import { Fleet, fleetFull, tryCandidates } from './fleet/fleet.js';
import type { Candidate } from './fleet/placement.js';
import { initialWants, routeWants } from './wants.js';

/** How long subscribers have to move over from a path once its leg publishes on a newer one. */
const HANDOVER_SEC = 10;
export const OPEN_TIMEOUT_MS = 2000;

const anyPathOfLegs = sql({
  params: { legIds: 'text[]' },
  text: 'SELECT FROM paths WHERE leg_id = ANY($legIds)',
});

interface Preference {
  region?: string | undefined;
  avoid_node?: string | undefined;
}

function endedLegIds({ before, call }: Change): string[] {
  return (before?.members ?? []).flatMap(({ legs }, index) =>
    legs.map(({ id }) => id).filter((id) => !call.members[index]?.legs.some((leg) => leg.id === id)),
  );
}

/** The record of which worker carries each leg. SFUs are told of changes at once, and also ask. */
@Injectable()
export class Paths implements CallMedia, ChangeListener {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,

    jobs: Jobs,
  ) {
    jobs.every(2000, 'closing old paths', () =>
      this.#closeWhere(Prisma.sql`
        retired_at < now() - make_interval(secs => ${HANDOVER_SEC})
        OR EXISTS (SELECT 1 FROM legs WHERE legs.id = leg_id AND ended_at IS NOT NULL)`),
    );
    bus.serve(
      FLEET.paths,
      '',
      async ({ call_ids }) => {
        const paths = await db.$queryRaw<ReplyOf<typeof FLEET.paths>['paths']>`
          SELECT p.id, p.call_id, p.worker_id, json_build_object('on', m.muted_by_host, 'version', c.version) AS silence
          FROM paths p JOIN legs l ON l.id = p.leg_id JOIN calls c ON c.id = p.call_id
            JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)
          WHERE p.call_id = ANY(${call_ids}::uuid[])`;
        const peers = await db.$queryRaw<ReplyOf<typeof FLEET.paths>['peers']>`
          SELECT m.call_id, u.domain FROM members m JOIN users u ON u.id = m.user_id
          WHERE m.call_id = ANY(${call_ids}::uuid[]) AND m.state = 'joined' AND u.domain NOT IN ('', ${PHONE_DOMAIN})
          UNION SELECT id, home_domain FROM calls WHERE id = ANY(${call_ids}::uuid[]) AND home_domain IS NOT NULL`;
        return { paths, peers };
      },
      'api',
    );
  }

  appliesTo(change: Change): boolean | BoundStatement {
    const legIds = endedLegIds(change);
    return legIds.length > 0 && anyPathOfLegs.bind({ legIds });
  }

  onChange(_: Queries, change: Change): Promise<() => void> {
    return Promise.resolve(() => {
      this.#closeWhere(Prisma.sql`leg_id = ANY(${endedLegIds(change)})`).catch((err: unknown) =>
        this.runtime.log.warn({ err }, 'paths of ended legs stay until the next sweep'),
      );
    });
  }

  checkCapacity(): void {
    if (this.fleet.full) throw fleetFull();
  }

  open(call: CallRecord, legId: string, request: MediaRequest & Preference): Promise<PathView> {
    const legs = call.members.flatMap((member) => member.legs);
    const others = legs.filter(({ id }) => id !== legId);
    const wants = legs.some(({ id, onHold }) => id === legId && onHold)
      ? []
      : (request.want ?? initialWants(others));
    return this.place(call, legId, request, async (id, { workerId, nodeId }) => {
      const body = {
        call_id: call.id,
        path_id: id,
        leg_id: legId,
        rtp_capabilities: request.rtp_capabilities,
        want: routeWants(wants, others, (origin) => this.fleet.isLost(origin)),
      };
      const opened = await this.bus.request(SFU.open, workerId, body, OPEN_TIMEOUT_MS);
      return {
        id,
        node: nodeId,
        ice_servers: iceServers(this.runtime.settings, legId, Date.now()),
        ...opened,
      };
    });
  }

  /** Records a new path for a leg, and has `open` make it on the best worker that will. */
  async place<T>(
    call: CallRecord,
    legId: string,
    request: Preference,
    open: (pathId: string, candidate: Candidate) => Promise<T>,
  ): Promise<T> {
    const existing = await this.db.path.findMany({
      where: { callId: call.id },
      orderBy: { createdAt: 'asc' },
    });
    const own = existing.filter((path) => path.legId === legId);
    const candidates = this.fleet.candidates({
      callId: call.id,
      region: request.region,
      avoidNode: request.avoid_node,
      ownWorkerIds: own.map(({ workerId }) => workerId),
      callWorkerIds: [
        ...existing.filter((path) => path.legId !== legId && !path.retiredAt),
        ...remoteTracks(call).slice(0, 1),
      ].map(({ workerId }) => workerId),
    });
    // The path in use stays for the handover. Any other is an attempt that came to nothing.
    const inUse = own.find(({ retiredAt }) => !retiredAt);
    await this.close(own.filter((path) => path !== inUse).map(({ id }) => id));

    return tryCandidates(candidates, async (candidate) => {
      const { workerId } = candidate;
      const id = newId();
      // The row comes first: an SFU closes any path that the record lacks.
      await this.db.path.createMany({ data: [{ id, callId: call.id, legId, workerId }] });
      try {
        const opened = await open(id, candidate);
        this.runtime.log.debug({ call_id: call.id, leg_id: legId, worker: workerId }, 'opened a path');
        return opened;
      } catch (error) {
        await this.close([id]);
        throw error;
      }
    });
  }

  /** Marks the leg's older paths for closing, now that it publishes on this one. Throws if this is itself an older one. */
  async supersede(tx: Queries, { id, legId }: Pick<Path, 'id' | 'legId'>): Promise<void> {
    if ((await tx.path.count({ where: { id, retiredAt: null } })) === 0) {
      throw new CarillonError('path_gone', 'This leg publishes on a newer path.');
    }
    await tx.$executeRaw`
      UPDATE paths SET retired_at = now()
      WHERE leg_id = ${legId} AND retired_at IS NULL AND created_at < (SELECT created_at FROM paths WHERE id = ${id}::uuid)`;
  }

  /** Tells the SFUs of a change in a host's mute at once. One that does not hear finds out when it next asks. */
  async applyHostMute(call: CallRecord, member: MemberRecord): Promise<void> {
    const paths = await this.db.path.findMany({ where: { legId: { in: member.legs.map(({ id }) => id) } } });
    const silence = { on: member.mutedByHost, version: call.version };
    await Promise.allSettled(
      paths.map(({ id, workerId }) =>
        this.bus.request(SFU.setHostMute, workerId, { call_id: call.id, path_id: id, silence }),
      ),
    );
  }

  async close(pathIds: string[]): Promise<void> {
    if (pathIds.length > 0) await this.#closeWhere(Prisma.sql`id = ANY(${pathIds}::uuid[])`);
  }

  async #closeWhere(condition: Prisma.Sql): Promise<void> {
    const closed = await this.db.$queryRaw<{ path_id: string; call_id: string; worker_id: string }[]>`
      DELETE FROM paths WHERE ${condition} RETURNING id AS path_id, call_id, worker_id`;
    for (const { worker_id, ...path } of closed) {
      this.bus
        .request(SFU.close, worker_id, path)
        .catch((err: unknown) => this.runtime.log.debug({ err, ...path }, 'the SFU will find out by asking'));
    }
  }
}
