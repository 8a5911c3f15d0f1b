import { type BodyOf, FLEET, type ReplyOf } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { PHONE_DOMAIN } from '../directory/users/user-ref.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { hostMuteOf, policyOf, ruledLegs } from './policy.js';
import { readPolicyCalls } from './policy-rows.js';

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

/** Answers an SFU's periodic question of which paths, peers and policy its calls should have. */
@Injectable()
export class Reconciliation {
  constructor(
    private readonly db: Database,
    bus: Bus,
  ) {
    bus.serve(FLEET.paths, '', (request) => this.#expected(request), 'api');
  }

  async #expected(request: BodyOf<typeof FLEET.paths>): Promise<ReplyOf<typeof FLEET.paths>> {
    const callIds = [...new Set(request.call_ids)];
    const paths = await pathsOfCalls.rows(this.db, { callIds });
    const calls = await readPolicyCalls(this.db, callIds, request.policy_versions);
    const peers = await peersOfCalls.rows(this.db, { callIds });
    if (request.policy_versions) {
      return {
        paths: paths.map(({ id, call_id, worker_id }) => ({ id, call_id, worker_id })),
        peers,
        policies: Object.fromEntries(calls.map((call) => [call.id, policyOf(call.version, ruledLegs(call))])),
      };
    }
    // The SFU is of release 0.1.0.
    const hostMutes = new Map(
      calls.flatMap((call) => ruledLegs(call).map((leg) => [leg.id, hostMuteOf(call.version, leg)])),
    );
    return {
      paths: paths.map(({ legId, ...path }) => ({ ...path, silence: hostMutes.get(legId) ?? UNCHANGED })),
      peers,
    };
  }
}
