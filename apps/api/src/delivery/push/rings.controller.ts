import type { Push as PushView, RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import { memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { type BridgeClaims, BridgeTokens } from '../../directory/auth/bridge-tokens.js';
import type { Push } from '../../generated/client.js';
import { expiryError } from '../../platform/auth/access-token.js';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { ringStateOf } from './notification.js';

function pushView(push: Push): PushView {
  return {
    id: push.id,
    via: push.via,
    device_id: push.deviceId,
    device_name: push.deviceName,
    ring_state: push.ringState,
    state: push.state,
    created_at: push.createdAt.toISOString(),
    expires_at: push.expiresAt.toISOString(),
    history: push.history as PushView['history'],
  };
}

function whyNoPush(
  { user, state, reason, invitedById, joinedAt }: MemberRecord,
  pastRetention: boolean,
): string {
  if (user.domain) return `${user.domain} rings its own users.`;
  if (pastRetention) return 'The call is older than the record of pushes.';
  if (state === 'missed' && reason === 'busy') return 'The user was busy, or had chosen not to be disturbed.';
  const noTarget = 'no registered device, and the account no call_notification_url';
  const mayHaveJoinedUnrung = invitedById === null && (joinedAt !== null || state === 'waiting');
  return mayHaveJoinedUnrung
    ? `The user came without being rung, or had ${noTarget}.`
    : `The user had ${noTarget}.`;
}

/** Checks or declines a ring with a push's bridge token, and lists a call's pushes. */
@Controller()
export class RingsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly tokens: BridgeTokens,
  ) {}

  @Route('checkRing')
  async check({ input }: Checked<'checkRing'>): Promise<RouteOutput<'checkRing'>> {
    const { accountSid, callId, userId, ringUntil } = await this.#read(input.bridge_token);
    return {
      state: ringStateOf(memberOf(await this.engine.read(targetOf(accountSid, callId)), userId), ringUntil),
    };
  }

  @Route('declineRing')
  async decline({ input }: Checked<'declineRing'>): Promise<RouteOutput<'declineRing'>> {
    const { accountSid, callId, userId, pushId, ringUntil } = await this.#read(input.bridge_token);
    const call = await this.engine.run(targetOf(accountSid, callId), async (before, tx) => {
      if (ringStateOf(memberOf(before, userId), ringUntil) !== 'ringing') return null;
      await tx.push.updateMany({ where: { id: pushId }, data: { declined: true } });
      return { type: 'reject', userId, reason: 'rejected' };
    });
    return { state: ringStateOf(memberOf(call, userId), ringUntil) };
  }

  @Route('listPushes')
  async list({ accountSid, input }: Checked<'listPushes'>): Promise<RouteOutput<'listPushes'>> {
    const call = await this.engine.read(targetOf(accountSid, input.call_id));
    const matching = call.members.filter(({ user }) => user.identity === (input.identity ?? user.identity));
    const pushes = await this.db.push.findMany({
      where: { callId: call.id, userId: { in: matching.map(({ user }) => user.id) } },
      orderBy: [{ ringUntil: 'asc' }, { ringState: 'asc' }, { id: 'asc' }],
    });
    const pastRetention =
      Date.now() - call.startedAt > this.runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    const byUser = Map.groupBy(pushes, ({ userId }) => userId);
    const members = matching
      .filter(({ user }) => user.id !== call.startedById || byUser.has(user.id))
      .map((member) => {
        const { id, identity, domain } = member.user;
        const own = byUser.get(id) ?? [];
        return {
          identity,
          domain,
          reason: member.reason,
          note: own.length > 0 ? null : whyNoPush(member, pastRetention),
          pushes: own.map(pushView),
        };
      });
    return { members };
  }

  async #read(token: string): Promise<BridgeClaims> {
    const bridge = await this.tokens.read(token);
    if (bridge.expiresAt <= Date.now()) throw expiryError(bridge.expiresAt);
    return bridge;
  }
}
