import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import type { Call } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { PollStore } from './poll-store.js';

@Controller()
export class PollsController {
  constructor(
    private readonly db: Database,
    private readonly store: PollStore,
  ) {}

  @Route('createPoll')
  async create({ accountSid, input }: Checked<'createPoll'>): Promise<RouteOutput<'createPoll'>> {
    const { status, endReason } = await this.#ownCall(accountSid, input.call_id);
    if (status === 'finished')
      throw new CarillonError('call_finished', `The call has finished (${endReason}).`);
    return { poll: await this.store.create(null, input) };
  }

  @Route('listPolls')
  async list({ accountSid, input }: Checked<'listPolls'>): Promise<RouteOutput<'listPolls'>> {
    await this.#ownCall(accountSid, input.call_id);
    return { polls: await this.store.list(input.call_id) };
  }

  @Route('listPollVotes')
  async votes({ accountSid, input }: Checked<'listPollVotes'>): Promise<RouteOutput<'listPollVotes'>> {
    await this.#ownCall(accountSid, input.call_id);
    return this.store.votes(input);
  }

  @Route('closePoll')
  async close({ accountSid, input }: Checked<'closePoll'>): Promise<RouteOutput<'closePoll'>> {
    await this.#ownCall(accountSid, input.call_id);
    return { poll: await this.store.close(input) };
  }

  @Route('deletePoll')
  async delete({ accountSid, input }: Checked<'deletePoll'>): Promise<RouteOutput<'deletePoll'>> {
    await this.#ownCall(accountSid, input.call_id);
    await this.store.delete(input);
    return {};
  }

  /** The polls of a call that has just finished are archived first, so that their results are final. */
  async #ownCall(accountSid: string, id: string): Promise<Call> {
    const call = await this.db.call.findFirst({ where: { id, accountSid } });
    if (!call) throw new CarillonError('not_found', 'There is no such call.');
    if (call.homeDomain !== null)
      throw new CarillonError('forbidden', `This call is ${call.homeDomain}'s, which keeps its polls.`);
    if (call.status === 'finished') await this.store.archive(id);
    return call;
  }
}
