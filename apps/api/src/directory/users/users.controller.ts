import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { pageOf } from '../../platform/database/paging.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Presence } from './presence.js';
import { ProfileChanges } from './profile-changes.js';
import { Users } from './users.js';

@Controller()
export class UsersController {
  constructor(
    private readonly users: Users,
    private readonly presence: Presence,
    private readonly changes: ProfileChanges,
  ) {}

  @Route('listUsers')
  async list({ accountSid, input }: Checked<'listUsers'>): Promise<RouteOutput<'listUsers'>> {
    const found = await this.users.list(accountSid, input.query ?? '', input);
    const { rows, next_cursor } = pageOf(found, input, ({ id }) => id);
    return { users: await this.presence.profiles(rows), next_cursor };
  }

  @Route('createUser')
  async create({ accountSid, input }: Checked<'createUser'>): Promise<RouteOutput<'createUser'>> {
    return this.#changed(await this.users.ensure(accountSid, input.identity, input));
  }

  @Route('getUser')
  async get({ accountSid, input }: Checked<'getUser'>): Promise<RouteOutput<'getUser'>> {
    return { user: await this.presence.profile(await this.users.get(accountSid, input)) };
  }

  @Route('updateUser')
  async update({ accountSid, input }: Checked<'updateUser'>): Promise<RouteOutput<'updateUser'>> {
    return this.#changed(await this.users.update(await this.users.get(accountSid, input), input));
  }

  async #changed(user: User): Promise<RouteOutput<'getUser'>> {
    return { user: await this.changes.publish(user) };
  }
}
