import { publication } from './signalling-leg.ts';
import { someone, type Tenant } from './tenant.ts';

/** Fills a channel's call with members who publish a microphone and send no packet. Returns how each one leaves. */
export async function addSilentMembers(tenant: Tenant, room: string, count: number, region?: string) {
  const leaves = [];
  for (let index = 0; index < count; index++) {
    const wire = await tenant.wire(someone('silent'), { room });
    const media = { ...(await wire.rpc('media.capabilities')), region };
    const { call, path } = await wire.rpc('calls.call', { channel_id: room, media });
    await wire.rpc('media.publish', { path_id: path!.id, tracks: [publication('microphone')] });
    leaves.push(() => wire.rpc('calls.hangup', { call_id: call.id }));
  }
  return leaves;
}
