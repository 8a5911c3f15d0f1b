import type { ChannelSummary } from '@carillon/protocol';
import type { Channel } from '../../generated/client.js';

export type RightsRow = Pick<
  Channel,
  'kind' | 'ownerId' | 'hostIds' | 'externalId' | 'homeDomain' | 'meetingCode'
>;

/**
 * Whether members may change it. One that the backend created has no owner, and the backend claims any other by giving
 * it an `external_id`. Its listed hosts then host its calls and no more, since its settings may be the backend's rules.
 */
export function isRunByUsers({ kind, ownerId, externalId, homeDomain }: RightsRow): boolean {
  return kind === 'group' && ownerId !== null && externalId === null && homeDomain === null;
}

/** What a member may do with their channel. */
export function rightsOf(channel: RightsRow, userId: string, ownerIsMember: boolean): ChannelSummary['may'] {
  if (!isRunByUsers(channel)) {
    // Whoever came by a link can come again, so their leaving undoes nothing that the backend decided.
    return { manage: false, delete: false, leave: (channel.meetingCode ?? channel.homeDomain) !== null };
  }
  const isOwner = channel.ownerId === userId;
  const manage = isOwner || channel.hostIds.includes(userId);
  return { manage, delete: isOwner || (manage && !ownerIsMember), leave: true };
}

/**
 * A call treats the owner as a host only while the channel lists none. So the list has the owner whenever it has anyone
 * else, and is empty again after that, which lets members inherit the role.
 */
export function hostsWith(channel: RightsRow, userId: string, isHost: boolean): string[] {
  const { ownerId, hostIds } = channel;
  if (userId === ownerId || hostIds.includes(userId) === isHost) return hostIds;
  const others = hostIds.filter((id) => id !== ownerId && id !== userId);
  if (isHost) others.push(userId);
  return others.length > 0 && ownerId !== null ? [ownerId, ...others] : others;
}
