import { CarillonError, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Runtime } from '../../platform/runtime.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { loginOf } from '../sign-in/password-hash.js';
import { refuseReserved } from '../sign-in/sso/reserved-names.js';
import { Presence } from './presence.js';
import { ProfileChanges } from './profile-changes.js';
import { Users } from './users.js';
import { PresenceWatchers } from './watchers.js';

@Injectable()
export class UsersRpc {
  constructor(
    private readonly runtime: Runtime,
    private readonly users: Users,
    private readonly presence: Presence,
    private readonly changes: ProfileChanges,
    private readonly watchers: PresenceWatchers,
  ) {}

  @Rpc('users.search')
  async search({ login }: Session, { query }: RpcArgs<'users.search'>): Promise<RpcResult<'users.search'>> {
    return { users: await this.presence.views(await this.users.search(login.accountSid, query)) };
  }

  @Rpc('users.update')
  async update({ login }: Session, change: RpcArgs<'users.update'>): Promise<RpcResult<'users.update'>> {
    const newName = change.name === login.user.name ? undefined : change.name;
    if (newName && login.nameFixed)
      throw new CarillonError('forbidden', 'Your name is set by your token, and cannot be changed.');
    if (newName && login.visitor && !login.user.guest && loginOf(newName) !== loginOf(login.user.identity))
      refuseReserved(this.runtime.settings, 'name', newName);
    const user = await this.users.ensure(login.accountSid, login.user.identity, change);
    return { user: await this.changes.publish(user) };
  }

  @Rpc('users.watch')
  async watch(session: Session, { identities }: RpcArgs<'users.watch'>): Promise<RpcResult<'users.watch'>> {
    return {
      users: await this.watchers.watch(session, await this.users.find(session.login.accountSid, identities)),
    };
  }
}
