import { FLEET, type ReplyOf } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { PHONE_DOMAIN } from '../directory/users/user-ref.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';

/** SQL that joins each path `p` to its leg `l`, its member `m` and its call `c`. */
export const PATHS_WITH_MEMBERS = `
  paths p JOIN legs l ON l.id = p.leg_id JOIN calls c ON c.id = p.call_id
  JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)`;

const pathsOfCalls = sql({
  params: { callIds: 'uuid[]' },
  columns: { id: 'uuid', call_id: 'uuid', worker_id: 'text', muted: 'bool', version: 'int4' },
  text: `
    SELECT p.id, p.call_id, p.worker_id, m.muted_by_host AS muted, c.version
    FROM ${PATHS_WITH_MEMBERS} WHERE p.call_id = ANY($callIds)`,
});

const peersOfCalls = sql({
  params: { callIds: 'uuid[]' },
  columns: { call_id: 'uuid', domain: 'text' },
  text: `
    SELECT m.call_id, u.domain FROM members m JOIN users u ON u.id = m.user_id
    WHERE m.call_id = ANY($callIds) AND m.state = 'joined' AND u.domain NOT IN ('', '${PHONE_DOMAIN}')
    UNION SELECT id, home_domain FROM calls WHERE id = ANY($callIds) AND home_domain IS NOT NULL`,
});

/** Answers an SFU's periodic question of which paths and peers its calls should have. The SFU closes the rest. */
@Injectable()
export class Reconciliation {
  constructor(
    private readonly db: Database,
    bus: Bus,
  ) {
    bus.serve(FLEET.paths, '', ({ call_ids }) => this.#expected(call_ids), 'api');
  }

  async #expected(callIds: string[]): Promise<ReplyOf<typeof FLEET.paths>> {
    const paths = await pathsOfCalls.rows(this.db, { callIds });
    return {
      paths: paths.map(({ muted, version, ...path }) => ({ ...path, silence: { on: muted, version } })),
      peers: await peersOfCalls.rows(this.db, { callIds }),
    };
  }
}
