import type { Channel as ChannelView, Metadata } from '@carillon/protocol';
import type { Channel } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';

/** The identities of the channels' hosts, by id. */
export async function hostsOf(db: Queries, channels: Channel[]): Promise<Map<string, string>> {
  const ids = [...new Set(channels.flatMap(({ hostIds }) => hostIds))];
  const hosts = ids.length > 0 ? await db.user.findMany({ where: { id: { in: ids } } }) : [];
  return new Map(hosts.map(({ id, identity }) => [id, identity]));
}

/** `identityOf` comes from `hostsOf`. */
export function settingsView(
  channel: Channel,
  identityOf: Map<string, string>,
): Omit<ChannelView, 'members'> {
  return {
    id: channel.id,
    kind: channel.kind,
    name: channel.name,
    meeting_code: channel.meetingCode ?? channel.homeCode,
    domain: channel.homeDomain,
    hosts: channel.hostIds.flatMap((id) => identityOf.get(id) ?? []),
    lobby: channel.lobby,
    default_role: channel.defaultRole,
    max_members: channel.maxMembers,
    max_duration_sec: channel.maxDurationSec,
    opens_at: channel.opensAt?.toISOString() ?? null,
    closes_at: channel.closesAt?.toISOString() ?? null,
    external_id: channel.externalId,
    metadata: channel.metadata as Metadata,
  };
}
