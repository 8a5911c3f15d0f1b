import { CarillonError, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { Presence } from './presence.js';
import { PresenceChanges } from './presence-changes.js';
import { userRef } from './user-ref.js';
import { Users } from './users.js';
import { PresenceWatchers } from './watchers.js';

@Injectable()
export class UsersRpc {
  constructor(
    private readonly users: Users,
    private readonly presence: Presence,
    private readonly changes: PresenceChanges,
    private readonly watchers: PresenceWatchers,
  ) {}

  @Rpc('users.search')
  async search({ login }: Session, { query }: RpcArgs<'users.search'>): Promise<RpcResult<'users.search'>> {
    return { users: await this.presence.views(await this.users.search(login.accountSid, query)) };
  }

  @Rpc('users.update')
  async update({ login }: Session, change: RpcArgs<'users.update'>): Promise<RpcResult<'users.update'>> {
    if (login.nameFixed && change.name !== undefined && change.name !== login.user.name)
      throw new CarillonError('forbidden', 'Your name is set by your token, and cannot be changed.');
    const user = await this.users.ensure(login.accountSid, login.user.identity, change);
    login.user = userRef(user);
    this.changes.publish([user.id]);
    return { user: await this.presence.profile(user) };
  }

  @Rpc('users.watch')
  async watch(session: Session, { identities }: RpcArgs<'users.watch'>): Promise<RpcResult<'users.watch'>> {
    return {
      users: await this.watchers.watch(session, await this.users.find(session.login.accountSid, identities)),
    };
  }
}
