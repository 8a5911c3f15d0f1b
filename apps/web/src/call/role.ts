import type { CarillonClient, ChannelSummary } from '@carillon/client';

/** As far as the channel says. A token or a host can give another role. */
export function joinsAsViewer(
  { user }: CarillonClient,
  { defaultRole, hosts, may, owner }: ChannelSummary,
): boolean {
  return defaultRole === 'viewer' && !may.manage && ![owner?.identity, ...hosts].includes(user.identity);
}
