import { randomInt } from 'node:crypto';
import { type BodyOf, FLEET, isRemoteWorker, type ReplyOf } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { PHONE_DOMAIN } from '../directory/users/user-ref.js';
import { Database } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import { readPolicyCalls } from './policy-rows.js';
import { hostMuteOf, policyWithMicrophones, ruledLegs } from './policy.js';

const pathsOfCalls = sql({
  params: { callIds: 'uuid[]' },
  columns: { id: 'uuid', call_id: 'uuid', worker_id: 'text', legId: 'text' },
  text: 'SELECT id, call_id, worker_id, leg_id AS "legId" FROM paths WHERE call_id = ANY($callIds)',
});

/** For the path of a leg that has ended. Every other version outranks it, so it changes nothing. */
const UNCHANGED = { on: false, version: 0 };

/** A mirror's home gets every room. */
const peersOfCalls = sql({
  params: { callIds: 'uuid[]' },
  columns: { call_id: 'uuid', domain: 'text', breakout_id: 'uuid?' },
  text: `
    SELECT m.call_id, u.domain, m.breakout_id FROM members m JOIN users u ON u.id = m.user_id
    WHERE m.call_id = ANY($callIds) AND m.state = 'joined' AND u.domain NOT IN ('', '${PHONE_DOMAIN}')
    UNION SELECT c.id, c.home_domain, m.breakout_id FROM calls c JOIN members m ON m.call_id = c.id
    WHERE c.id = ANY($callIds) AND c.home_domain IS NOT NULL`,
});

/** A call's policy has about 170 bytes for each leg, so those of this many legs are far below NATS's limit. */
const LEGS_PER_REPLY = 2000;

/** The digest is the sum of `pathDigest`. Only a call that differs in some way has a row. */
const changedCalls = sql({
  prepared: true,
  params: { workerIds: 'text[]', calls: json<BodyOf<typeof FLEET.checkCalls>['calls']>() },
  columns: { id: 'uuid', differs: 'bool', newLegs: 'int4?', present: 'text[]' },
  text: `
    SELECT * FROM (
      SELECT known.id,
        known.digest <> (
          SELECT coalesce(sum(('x0' || right(p.id::text, 7))::bit(32)::int4 + 1), 0) FROM paths p
          WHERE p.call_id = known.id AND p.worker_id = ANY($workerIds)) AS differs,
        (SELECT (SELECT count(*)::int4 FROM legs WHERE call_id = c.id AND ended_at IS NULL) FROM calls c
         WHERE c.id = known.id AND c.version > known.version) AS "newLegs",
        ARRAY(SELECT far FROM unnest(known.pipes_to) far WHERE EXISTS (
          SELECT FROM paths WHERE call_id = known.id AND worker_id = far)) AS present
      FROM json_to_recordset($calls) AS known (id uuid, version int4, digest int8, pipes_to text[]) OFFSET 0) call
    WHERE differs OR "newLegs" IS NOT NULL OR present <> '{}'`,
});

const missingPaths = sql({
  params: { ids: 'uuid[]' },
  columns: { gone: 'uuid[]' },
  text: 'SELECT ARRAY(SELECT known FROM unnest($ids) known WHERE NOT EXISTS (SELECT FROM paths WHERE id = known)) AS gone',
});

/** Answers an SFU's periodic question of which paths, peers and policy its calls should have. */
@Injectable()
export class Reconciliation {
  constructor(
    private readonly db: Database,
    bus: Bus,
  ) {
    bus.serve(FLEET.paths, '', (request) => this.#expected(request), 'api');
    bus.serve(FLEET.checkCalls, '', (request) => this.#check(request), 'api');
    bus.serve(FLEET.checkPaths, '', ({ path_ids }) => missingPaths.row(db, { ids: path_ids }), 'api');
  }

  async #check({
    worker_ids,
    calls,
  }: BodyOf<typeof FLEET.checkCalls>): Promise<ReplyOf<typeof FLEET.checkCalls>> {
    const changed = await changedCalls.rows(this.db, { workerIds: worker_ids, calls });
    let room = LEGS_PER_REPLY;
    // In a new order each time, so that a call which keeps changing cannot keep another waiting.
    const start = randomInt(changed.length + 1);
    const newer = [...changed.slice(start), ...changed.slice(0, start)].flatMap(({ id, newLegs }) => {
      if (newLegs === null || (newLegs > room && room < LEGS_PER_REPLY)) return [];
      room -= newLegs + 1;
      return id;
    });
    const ruled = newer.length > 0 ? await readPolicyCalls(this.db, newer) : [];
    const withPeers = calls.filter(({ pipes_to }) => pipes_to.some(isRemoteWorker)).map(({ id }) => id);
    return {
      differing: changed.filter(({ differs }) => differs).map(({ id }) => id),
      policies: Object.fromEntries(
        ruled.map((call) => [call.id, policyWithMicrophones(call.version, ruledLegs(call))]),
      ),
      present: changed.flatMap(({ id, present }) => present.map((worker_id) => ({ call_id: id, worker_id }))),
      peers: withPeers.length > 0 ? await peersOfCalls.rows(this.db, { callIds: withPeers }) : [],
    };
  }

  /** For an SFU of release 0.1.0, which needs every path of its calls. */
  async #expected(request: BodyOf<typeof FLEET.paths>): Promise<ReplyOf<typeof FLEET.paths>> {
    const callIds = [...new Set(request.call_ids)];
    const paths = await pathsOfCalls.rows(this.db, { callIds });
    const calls = await readPolicyCalls(this.db, callIds);
    const peers = await peersOfCalls.rows(this.db, { callIds });
    const hostMutes = new Map(
      calls.flatMap((call) => ruledLegs(call).map((leg) => [leg.id, hostMuteOf(call.version, leg)])),
    );
    return {
      paths: paths.map(({ legId, ...path }) => ({ ...path, silence: hostMutes.get(legId) ?? UNCHANGED })),
      peers,
    };
  }
}
