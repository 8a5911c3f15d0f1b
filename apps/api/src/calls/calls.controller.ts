import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Users } from '../directory/users/users.js';
import { Overload } from '../platform/limits/overload.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { resolveMemberId, targetOf } from './access.js';
import { CallLists } from './call-lists.js';
import { DataMessages } from './data-messages.js';
import { CallEngine, type CallTarget, type Decide } from './engine.js';
import { memberOf, viewerOf } from './lifecycle/state.js';
import { callView, memberView } from './lifecycle/views.js';
import { millisecondsOf, Moderation } from './moderation.js';
import { Rings } from './rings.js';

type OneCall = Promise<RouteOutput<'getCall'>>;

@Controller()
export class CallsController {
  constructor(
    private readonly engine: CallEngine,
    private readonly lists: CallLists,
    private readonly rings: Rings,
    private readonly users: Users,
    private readonly moderation: Moderation,
    private readonly data: DataMessages,
    private readonly overload: Overload,
  ) {}

  @Route('listCalls')
  async list({ accountSid, input }: Checked<'listCalls'>): Promise<RouteOutput<'listCalls'>> {
    const { calls, next_cursor } = await this.lists.ofAccount(accountSid, input);
    return { calls: calls.map(callView), next_cursor };
  }

  @Route('startCall')
  async start({ accountSid, input }: Checked<'startCall'>): OneCall {
    this.overload.refuseNewWork();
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

  @Route('updateCall')
  update({ accountSid, input: { call_id, lobby, locked } }: Checked<'updateCall'>): OneCall {
    return this.#run(targetOf(accountSid, call_id), () => ({ type: 'configure', by: null, lobby, locked }));
  }

  @Route('endCall')
  end({ accountSid, input }: Checked<'endCall'>): OneCall {
    return this.#run({ ...targetOf(accountSid, input.call_id), whole: true }, () => ({
      type: 'end',
      by: null,
    }));
  }

  @Route('listMembers')
  async members({ accountSid, input }: Checked<'listMembers'>): Promise<RouteOutput<'listMembers'>> {
    return { members: callView(await this.engine.read(targetOf(accountSid, input.call_id))).members };
  }

  @Route('inviteMember')
  async invite({ accountSid, input }: Checked<'inviteMember'>): OneCall {
    const user =
      (await this.moderation.waitingRemoteUser(accountSid, null, input)) ??
      (await this.users.resolveCallee({ accountSid }, input));
    const target = targetOf(accountSid, input.call_id, 'invite', input.request_id);
    return this.#run(target, (_, tx) => this.rings.invitation(tx, null, user, input.params));
  }

  @Route('updateMember')
  async updateMember({ accountSid, input }: Checked<'updateMember'>): Promise<RouteOutput<'updateMember'>> {
    const decide = await this.moderation.updateMember(accountSid, null, input);
    const target = targetOf(accountSid, input.call_id, 'update', input.request_id);
    const call = await this.engine.run(target, decide);
    const { userId } = decide(call);
    // A repeat has read no viewer.
    const member =
      memberOf(call, userId) ??
      (userId && viewerOf(await this.engine.read({ ...target, about: [userId] }), userId));
    if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');
    return { call: callView(call), member: memberView(call, member) };
  }

  @Route('removeMember')
  async remove({ accountSid, input }: Checked<'removeMember'>): OneCall {
    const user = await this.users.lookUp(accountSid, input);
    const target = targetOf(accountSid, input.call_id, 'remove', input.request_id);
    return this.#run({ ...target, whole: true }, (call) => ({
      type: 'remove',
      by: null,
      userId: resolveMemberId(call, user?.id, input),
    }));
  }

  @Route('sendData')
  async sendData({ accountSid, input }: Checked<'sendData'>): Promise<RouteOutput<'sendData'>> {
    await this.data.fromBackend(accountSid, input);
    return {};
  }

  @Route('openBreakouts')
  openBreakouts({ accountSid, input }: Checked<'openBreakouts'>): OneCall {
    const target = targetOf(accountSid, input.call_id, 'breakouts', input.request_id);
    return this.#run(target, this.moderation.openBreakouts(null, input));
  }

  @Route('timeBreakouts')
  timeBreakouts({ accountSid, input }: Checked<'timeBreakouts'>): OneCall {
    const durationMs = millisecondsOf(input.duration_sec);
    return this.#run(targetOf(accountSid, input.call_id), () => ({
      type: 'time_breakouts',
      by: null,
      durationMs,
    }));
  }

  @Route('closeBreakouts')
  closeBreakouts({ accountSid, input }: Checked<'closeBreakouts'>): OneCall {
    return this.#run(targetOf(accountSid, input.call_id), () => ({ type: 'close_breakouts', by: null }));
  }

  async #run(target: CallTarget, decide: Decide): OneCall {
    return { call: callView(await this.engine.run(target, decide)) };
  }
}
