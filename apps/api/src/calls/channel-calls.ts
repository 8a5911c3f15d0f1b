import { Injectable } from '@nestjs/common';
import type { ChannelCallHooks } from '../directory/hooks.js';
import { Database, type Queries } from '../platform/database/database.js';
import { targetOf } from './access.js';
import { lockChannel } from './channel-lock.js';
import { CallEngine } from './engine.js';
import type { Command } from './lifecycle/commands.js';
import { memberOf } from './lifecycle/state.js';

type Write<Result> = (tx: Queries) => Promise<Result>;

/** The changes to a channel that reach its live call. */
@Injectable()
export class ChannelCalls implements ChannelCallHooks {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
  ) {}

  change<Result>(accountSid: string, id: string, write: Write<Result>, lobby?: boolean): Promise<Result> {
    return this.#run(accountSid, id, write, async (tx) => {
      const { settings } = await lockChannel(tx, accountSid, id);
      return { type: 'apply_settings', settings, lobby };
    });
  }

  end<Result>(accountSid: string, id: string, write: Write<Result>): Promise<Result> {
    return this.#run(accountSid, id, write, () => ({ type: 'end', by: null }));
  }

  async remove(accountSid: string, channelId: string, userId: string): Promise<void> {
    const live = await this.db.call.findFirst({
      where: { channelId, status: { not: 'finished' } },
      select: { id: true },
    });
    if (!live) return;
    await this.engine.run({ ...targetOf(accountSid, live.id), about: [userId] }, (call) =>
      memberOf(call, userId) ? { type: 'remove', by: null, userId } : null,
    );
  }

  async #run<Result>(
    accountSid: string,
    id: string,
    write: Write<Result>,
    command: (tx: Queries) => Command | Promise<Command>,
  ): Promise<Result> {
    let result!: Result;
    await this.engine.changeChannel(targetOf(accountSid, id), async (_, tx) => {
      result = await write(tx);
      return command(tx);
    });
    return result;
  }
}
