import { CarillonError, type Metadata } from '@carillon/protocol';
import type { Channel } from '../generated/client.js';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import type { ChannelRules } from './lifecycle/commands.js';

export type LockedChannel = ChannelRules & Pick<Channel, 'accountSid' | 'homeDomain' | 'homeCode'>;

const lockedRow = sql({
  batched: true,
  params: { id: 'uuid', accountSid: 'text' },
  columns: {
    kind: 'Kind',
    ownerId: 'uuid?',
    homeDomain: 'text?',
    homeCode: 'text?',
    lobby: 'bool',
    defaultRole: 'Role',
    opensAt: 'timestamptz?',
    hostIds: 'text[]',
    maxMembers: 'int4?',
    maxDurationSec: 'int4?',
    closesAt: 'timestamptz?',
    externalId: 'text?',
    metadata: json<Metadata>(),
  },
  text: `
    SELECT kind, owner_id AS "ownerId", home_domain AS "homeDomain", home_code AS "homeCode", lobby,
      default_role AS "defaultRole", opens_at AS "opensAt", host_ids::text[] AS "hostIds", max_members AS "maxMembers",
      max_duration_sec AS "maxDurationSec", closes_at AS "closesAt", external_id AS "externalId", metadata
    FROM channels WHERE id = $id AND account_sid = $accountSid AND deleted_at IS NULL FOR NO KEY UPDATE`,
});

/** Take this lock before that of the channel's call, never after it. */
export async function lockChannel(tx: Queries, accountSid: string, id: string): Promise<LockedChannel> {
  const [row] = await lockedRow.rows(tx, { id, accountSid });
  if (!row) throw new CarillonError('not_found', 'There is no such channel.');
  const { opensAt, hostIds, maxMembers, maxDurationSec, closesAt, externalId, metadata, ...channel } = row;
  return {
    ...channel,
    id,
    accountSid,
    opensAt: opensAt?.getTime() ?? null,
    settings: {
      hostIds,
      maxMembers,
      maxDurationSec,
      closesAt: closesAt?.getTime() ?? null,
      externalId,
      metadata,
    },
  };
}
