import { CarillonError, LIMITS, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { CallHooks } from '../hooks.js';
import { refusalOf } from '../lifecycle/permissions.js';
import type { JoinedMember } from './joined-member.js';
import { PollStore } from './poll-store.js';
import type { PollHandlers, PollRpc } from './requests.js';

const FOR_EVERY_MEMBER: PollRpc[] = ['polls.list', 'polls.vote'];

/** Runs a member's request about polls, whether it came from their socket or from their deployment's mirror. */
@Injectable()
export class MemberPolls {
  readonly #rate = new RateLimiterMemory({ points: LIMITS.pollRequestsPer10Sec, duration: 10 });
  readonly #atHome: PollHandlers;

  constructor(
    private readonly hooks: CallHooks,
    store: PollStore,
  ) {
    this.#atHome = {
      'polls.create': async ({ rights }, args) => ({ poll: await store.create(rights.user.id, args) }),
      'polls.list': async ({ rights, call }) => ({ polls: await store.listFor(rights.user.id, call.id) }),
      'polls.vote': ({ rights }, args) => store.vote(rights.user.id, args).then(() => ({})),
      'polls.votes': (_, args) => store.votes(args),
      'polls.close': async (_, args) => ({ poll: await store.close(args) }),
      'polls.delete': (_, args) => store.delete(args).then(() => ({})),
    };
  }

  async run<Name extends PollRpc>(
    name: Name,
    member: JoinedMember,
    args: RpcArgs<Name>,
  ): Promise<RpcResult<Name>> {
    const { call, rights } = member;
    await this.#rate.consume(`${call.id} ${rights.user.id}`).catch(() => {
      const limit = `At most ${LIMITS.pollRequestsPer10Sec} requests about polls in 10 seconds.`;
      throw new CarillonError('rate_limited', limit);
    });
    if (call.homeDomain !== null) return this.hooks.get('polls').toHome[name](member, args);
    const refusal = FOR_EVERY_MEMBER.includes(name) ? undefined : refusalOf(call, rights, 'moderate');
    if (refusal) throw new CarillonError('forbidden', refusal);
    return this.#atHome[name](member, args);
  }
}
