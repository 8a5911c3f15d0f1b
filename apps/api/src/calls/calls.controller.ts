import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Users } from '../directory/users/users.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { resolveMemberId, targetOf } from './access.js';
import { CallLists } from './call-lists.js';
import { CallEngine } from './engine.js';
import { callView } from './lifecycle/views.js';
import { Rings } from './rings.js';

type OneCall = Promise<RouteOutput<'getCall'>>;

@Controller()
export class CallsController {
  constructor(
    private readonly engine: CallEngine,
    private readonly lists: CallLists,
    private readonly rings: Rings,
    private readonly users: Users,
  ) {}

  @Route('listCalls')
  async list({ accountSid, input }: Checked<'listCalls'>): Promise<RouteOutput<'listCalls'>> {
    const { calls, next_cursor } = await this.lists.ofAccount(accountSid, input);
    return { calls: calls.map(callView), next_cursor };
  }

  @Route('startCall')
  async start({ accountSid, input }: Checked<'startCall'>): OneCall {
    const call = await this.engine.runInChannel(
      targetOf(accountSid, input.channel_id, 'start', input.request_id),
      (channel, tx) =>
        this.rings.start(tx, channel, { type: input.type, caller: null, params: input.params }),
      () => null,
    );
    return { call: callView(call) };
  }

  @Route('getCall')
  async get({ accountSid, input }: Checked<'getCall'>): OneCall {
    return { call: callView(await this.engine.read(targetOf(accountSid, input.call_id))) };
  }

  @Route('endCall')
  async end({ accountSid, input }: Checked<'endCall'>): OneCall {
    return {
      call: callView(
        await this.engine.run(targetOf(accountSid, input.call_id), () => ({ type: 'end', by: null })),
      ),
    };
  }

  @Route('listMembers')
  async members({ accountSid, input }: Checked<'listMembers'>): Promise<RouteOutput<'listMembers'>> {
    return { members: callView(await this.engine.read(targetOf(accountSid, input.call_id))).members };
  }

  @Route('inviteMember')
  async invite({ accountSid, input }: Checked<'inviteMember'>): OneCall {
    const user = await this.users.resolveCallee({ accountSid }, input);
    const target = targetOf(accountSid, input.call_id, 'invite', input.request_id);
    return {
      call: callView(
        await this.engine.run(target, (_, tx) => this.rings.invitation(tx, null, user, input.params)),
      ),
    };
  }

  @Route('removeMember')
  async remove({ accountSid, input }: Checked<'removeMember'>): OneCall {
    const user = await this.users.lookUp(accountSid, input);
    const target = targetOf(accountSid, input.call_id, 'remove', input.request_id);
    return {
      call: callView(
        await this.engine.run(target, (call) => ({
          type: 'remove',
          by: null,
          userId: resolveMemberId(call, user?.id, input),
        })),
      ),
    };
  }
}
