import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import type { CallRecord } from '../lifecycle/state.js';
import { loadCallWithOnly } from '../rows/read-call.js';
import { Questions } from './questions.js';
import { listViewers } from './viewer-list.js';

@Controller()
export class AudienceController {
  constructor(
    private readonly db: Database,
    private readonly questions: Questions,
  ) {}

  @Route('listViewers')
  async viewers({ accountSid, input }: Checked<'listViewers'>): Promise<RouteOutput<'listViewers'>> {
    return listViewers(this.db, await this.#ownCall(accountSid, input.call_id), input);
  }

  @Route('listQuestions')
  async list({ accountSid, input }: Checked<'listQuestions'>): Promise<RouteOutput<'listQuestions'>> {
    await this.#ownCall(accountSid, input.call_id);
    return this.questions.list(null, input);
  }

  @Route('updateQuestion')
  async update({ accountSid, input }: Checked<'updateQuestion'>): Promise<RouteOutput<'updateQuestion'>> {
    await this.#ownCall(accountSid, input.call_id);
    return { question: await this.questions.update(null, input) };
  }

  async #ownCall(accountSid: string, id: string): Promise<CallRecord> {
    const call = await loadCallWithOnly(this.db, id, []);
    if (call?.accountSid !== accountSid) throw new CarillonError('not_found', 'There is no such call.');
    return call;
  }
}
