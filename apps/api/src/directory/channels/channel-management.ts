import { CarillonError, type ChannelSummary, LIMITS, type RpcArgs } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Channel } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { DirectoryHooks } from '../hooks.js';
import { Users } from '../users/users.js';
import { ChannelChanges, planColumns } from './channel-changes.js';
import { insertMembers } from './channel-members.js';
import { hostsWith, isRunByUsers, rightsOf } from './channel-rights.js';
import { ChannelSignals } from './channel-signals.js';
import { ownChannel } from './channel-summaries.js';

type Right = keyof ChannelSummary['may'];

async function isMember(db: Queries, channelId: string, userId: string | null): Promise<boolean> {
  return userId !== null && (await db.channelMember.count({ where: { channelId, userId } })) > 0;
}

async function requireRight(db: Queries, login: Login, id: string, right: Right): Promise<Channel> {
  const channel = await ownChannel(db, login, id);
  if (rightsOf(channel, login.user.id, await isMember(db, id, channel.ownerId))[right]) return channel;
  if (!isRunByUsers(channel)) throw new CarillonError('forbidden', 'Its members cannot change this channel.');
  const who = right === 'delete' ? 'owner' : 'owner and hosts';
  throw new CarillonError('forbidden', `Only the channel's ${who} can do that.`);
}

function refuseOwner({ ownerId }: Channel, userId: string): void {
  if (userId === ownerId)
    throw new CarillonError('forbidden', "The channel's owner cannot be removed, and is always a host.");
}

/**
 * What members do to their channels. Each right is checked before anything is looked up, created or locked, and again
 * under the channel's lock.
 */
@Injectable()
export class ChannelManagement {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
    private readonly changes: ChannelChanges,
    private readonly signals: ChannelSignals,
    private readonly hooks: DirectoryHooks,
  ) {}

  async update(
    login: Login,
    { channel_id: id, name, plan, ...settings }: RpcArgs<'channels.update'>,
  ): Promise<void> {
    const { plannedStart } = await requireRight(this.db, login, id, 'manage');
    if (plan && !plannedStart)
      throw new CarillonError('invalid_argument', 'plan: is only for a planned meeting');
    const columns = await this.changes.columnsOf(login.accountSid, 'group', settings);
    await this.changes.update(
      login.accountSid,
      id,
      { ...columns, ...(plan && planColumns(plan)), name },
      (tx) => requireRight(tx, login, id, 'manage'),
    );
  }

  async addMembers(login: Login, id: string, identities: string[]): Promise<void> {
    await requireRight(this.db, login, id, 'manage');
    const users = await this.users.resolve(
      login,
      identities.map((identity) => ({ identity })),
    );
    const userIds = users.map((user) => user.id);
    const { added } = await this.#locked(login, id, 'manage', (tx) => insertMembers(tx, id, userIds));
    await this.signals.membersChanged(id, added, 'added');
  }

  async setHost(login: Login, id: string, identity: string, isHost: boolean): Promise<void> {
    await requireRight(this.db, login, id, 'manage');
    const user = await this.users.lookUp(login.accountSid, { identity });
    await this.#locked(login, id, 'manage', async (tx, channel) => {
      if (!user || (isHost && !(await isMember(tx, id, user.id))))
        throw new CarillonError('not_found', `The channel has no member ${JSON.stringify(identity)}.`);
      if (!isHost) refuseOwner(channel, user.id);
      const hostIds = hostsWith(channel, user.id, isHost);
      if (hostIds.length > LIMITS.hostsPerChannel)
        throw new CarillonError('limit_exceeded', `A channel has at most ${LIMITS.hostsPerChannel} hosts.`);
      await tx.channel.update({ where: { id }, data: { hostIds } });
    });
    await this.signals.updated(id);
  }

  async removeMember(login: Login, id: string, identity: string): Promise<void> {
    await requireRight(this.db, login, id, 'manage');
    if (identity === login.user.identity)
      throw new CarillonError('invalid_argument', 'identity: is your own. Use channels.leave.');
    const user = await this.users.lookUp(login.accountSid, { identity });
    if (!user) return;
    const { count } = await this.#locked(login, id, 'manage', async (tx, channel) => {
      refuseOwner(channel, user.id);
      await tx.channel.update({ where: { id }, data: { hostIds: hostsWith(channel, user.id, false) } });
      return tx.channelMember.deleteMany({ where: { channelId: id, userId: user.id } });
    });
    // After the commit, so that a join which raced the removal is either refused or undone here.
    await this.hooks.get('channelCalls').remove(login.accountSid, id, user.id);
    if (count > 0) await this.signals.membersChanged(id, [user.id], 'removed');
  }

  async leave(login: Login, id: string): Promise<void> {
    const userId = login.user.id;
    if (!(await isMember(this.db, id, userId))) return;
    const membership = { where: { channelId: id, userId } };
    if (isRunByUsers(await requireRight(this.db, login, id, 'leave'))) {
      await this.#locked(login, id, 'leave', async (tx, channel) => {
        const data =
          channel.ownerId === userId
            ? await this.#handOver(tx, channel)
            : { hostIds: hostsWith(channel, userId, false) };
        await tx.channel.update({ where: { id }, data });
        await tx.channelMember.deleteMany(membership);
      });
    } else await this.db.channelMember.deleteMany(membership);
    await this.signals.membersChanged(id, [userId], 'left');
  }

  async delete(login: Login, id: string): Promise<void> {
    const isRepeat = await this.db.channel.count({
      where: { id, ownerId: login.user.id, deletedAt: { not: null } },
    });
    if (isRepeat) return;
    await requireRight(this.db, login, id, 'delete');
    await this.changes.delete(login.accountSid, id, (tx) => requireRight(tx, login, id, 'delete'));
  }

  /** Only to a host: any other member may be a stranger who came by the link. */
  async #handOver(tx: Queries, channel: Channel): Promise<Pick<Channel, 'ownerId' | 'hostIds'>> {
    const hostIds = channel.hostIds.filter((id) => id !== channel.ownerId);
    for (const ownerId of hostIds) if (await isMember(tx, channel.id, ownerId)) return { ownerId, hostIds };
    throw new CarillonError(
      'conflict',
      'Make another member a host before you leave, or delete the channel.',
    );
  }

  #locked<Result>(
    login: Login,
    id: string,
    right: Right,
    write: (tx: Queries, channel: Channel) => Promise<Result>,
  ): Promise<Result> {
    return this.hooks
      .get('channelCalls')
      .change(login.accountSid, id, async (tx) => write(tx, await requireRight(tx, login, id, right)));
  }
}
