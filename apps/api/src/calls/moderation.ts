import { randomInt } from 'node:crypto';
import { type Address, CarillonError, type RpcArgs } from '@carillon/protocol';
import type { MemberName } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { Users } from '../directory/users/users.js';
import type { User } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { newId } from '../platform/ids.js';
import { Runtime } from '../platform/runtime.js';
import { memberNamed, resolveMemberId } from './access.js';
import type { Decide } from './engine.js';
import { CallHooks } from './hooks.js';
import type { CommandOf } from './lifecycle/commands.js';
import { refusalOf } from './lifecycle/permissions.js';
import { type CallRecord, memberOf, type MemberRecord } from './lifecycle/state.js';

type NewBreakouts = Omit<RpcArgs<'calls.open_breakouts'>, 'call_id'>;

function shuffled<Item>(items: Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: randomInt(2 ** 47) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

export function millisecondsOf(seconds: number | null): number | null {
  return seconds === null ? null : seconds * 1000;
}

/** The life-cycle refuses anyone else, who must not learn first whether a name is in the roster. */
function mayModerate(call: CallRecord, by: string | null): boolean {
  const sender = memberOf(call, by);
  return by === null || (sender !== undefined && !refusalOf(call, sender, 'moderate'));
}

/** A mirror leaves this question to its home. */
function isMovable(call: CallRecord, { user }: MemberRecord, domainsWithRooms: string[]): boolean {
  return call.homeDomain !== null || user.domain === null || domainsWithRooms.includes(user.domain);
}

function requireMovable(call: CallRecord, member: MemberRecord, domainsWithRooms: string[]): void {
  if (isMovable(call, member, domainsWithRooms)) return;
  const { identity, domain } = member.user;
  throw new CarillonError(
    'conflict',
    `${JSON.stringify(identity)} must stay in the main room: ${domain} has not said that it can keep rooms apart.`,
  );
}

/** Builds the commands that a host and the backend both give. `by` is null for the backend. */
@Injectable()
export class Moderation {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly users: Users,
    private readonly hooks: CallHooks,
  ) {}

  async updateMember(
    accountSid: string,
    by: string | null,
    request: RpcArgs<'calls.update_member'>,
  ): Promise<(call: CallRecord) => CommandOf<'update_member'>> {
    const { call_id, role, permissions, metadata, muted, admitted, breakout_id: breakoutId } = request;
    const user = await this.users.lookUp(accountSid, request);
    const change = { role, permissions, metadata, muted, admitted, breakoutId };
    const withRooms =
      breakoutId && user?.domain ? await this.hooks.get('federation').domainsWithRooms(this.db, call_id) : [];
    return (call) => {
      const userId = resolveMemberId(call, user?.id, request);
      const member = memberOf(call, userId);
      if (breakoutId && member && mayModerate(call, by)) requireMovable(call, member, withRooms);
      return { type: 'update_member', by, userId, change };
    };
  }

  openBreakouts(by: string | null, { rooms, random, duration_sec }: NewBreakouts): Decide {
    return async (call, tx) => {
      const withRooms = await this.hooks.get('federation').domainsWithRooms(tx, call.id);
      const mayName = mayModerate(call, by);
      const movable = call.members.filter((member) => isMovable(call, member, withRooms));
      return {
        type: 'open_breakouts',
        by,
        rooms: rooms.map(({ name, members }, index) => ({
          id: newId(),
          name: name ?? String(index + 1),
          userIds: mayName ? members.map((member) => this.#idOf(call, member, withRooms)) : [],
        })),
        spreadIds: random ? shuffled(movable.map(({ user }) => user.id)) : [],
        durationMs: millisecondsOf(duration_sec),
      };
    };
  }

  /**
   * Inviting someone who waits admits them, so their deployment is not asked whether they can be rung. It would say no
   * for a guest. Only a joined member gets an answer, so that nobody else learns who waits.
   */
  async waitingRemoteUser(
    accountSid: string,
    by: string | null,
    { call_id: callId, identity, domain }: Address & { call_id: string },
  ): Promise<User | null> {
    if (!domain) return null;
    const user = await this.users.lookUp(accountSid, { identity, domain });
    if (!user) return null;
    const call = by === null ? {} : { members: { some: { userId: by, state: 'joined' as const } } };
    const waiting = await this.db.member.count({
      where: { callId, userId: user.id, state: 'waiting', call },
    });
    return waiting > 0 ? user : null;
  }

  #idOf(call: CallRecord, name: MemberName, domainsWithRooms: string[]): string {
    const member = memberNamed(call, name, this.runtime.domain);
    if (!member)
      throw new CarillonError('not_found', `${JSON.stringify(name)} is not a member of this call.`);
    requireMovable(call, member, domainsWithRooms);
    return member.user.id;
  }
}
