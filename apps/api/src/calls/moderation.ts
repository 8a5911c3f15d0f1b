import { randomInt } from 'node:crypto';
import { type Address, CarillonError, type RpcArgs } from '@carillon/protocol';
import type { MemberName } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { Users } from '../directory/users/users.js';
import { newId } from '../platform/ids.js';
import { Runtime } from '../platform/runtime.js';
import { memberNamed, resolveMemberId } from './access.js';
import type { Decide } from './engine.js';
import type { CommandOf } from './lifecycle/commands.js';
import { refusalOf } from './lifecycle/permissions.js';
import { type CallRecord, memberOf } from './lifecycle/state.js';

type Request<Name extends 'calls.update_member' | 'calls.open_breakouts'> = Omit<RpcArgs<Name>, 'call_id'>;

function shuffled<Item>(items: Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: randomInt(2 ** 47) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

export function millisecondsOf(seconds: number | null): number | null {
  return seconds === null ? null : seconds * 1000;
}

/** Builds the commands that a host and the backend both give. `by` is null for the backend. */
@Injectable()
export class Moderation {
  constructor(
    private readonly runtime: Runtime,
    private readonly users: Users,
  ) {}

  async updateMember(
    accountSid: string,
    by: string | null,
    request: Request<'calls.update_member'> & Address,
  ): Promise<(call: CallRecord) => CommandOf<'update_member'>> {
    const { role, permissions, metadata, muted, admitted, breakout_id: breakoutId } = request;
    const user = await this.users.lookUp(accountSid, request);
    const change = { role, permissions, metadata, muted, admitted, breakoutId };
    return (call) => ({
      type: 'update_member',
      by,
      userId: resolveMemberId(call, user?.id, request),
      change,
    });
  }

  openBreakouts(by: string | null, { rooms, random, duration_sec }: Request<'calls.open_breakouts'>): Decide {
    return (call) => {
      const sender = memberOf(call, by);
      // The life-cycle refuses anyone else, who must not learn first whether a name is in the roster.
      const mayName = by === null || (sender !== undefined && !refusalOf(call, sender, 'moderate'));
      return {
        type: 'open_breakouts',
        by,
        rooms: rooms.map(({ name, members }, index) => ({
          id: newId(),
          name: name ?? String(index + 1),
          userIds: mayName ? members.map((member) => this.#idOf(call, member)) : [],
        })),
        spreadIds: random ? shuffled(call.members.map(({ user }) => user.id)) : [],
        durationMs: millisecondsOf(duration_sec),
      };
    };
  }

  #idOf(call: CallRecord, name: MemberName): string {
    const member = memberNamed(call, name, this.runtime.domain);
    if (!member)
      throw new CarillonError('not_found', `${JSON.stringify(name)} is not a member of this call.`);
    return member.user.id;
  }
}
