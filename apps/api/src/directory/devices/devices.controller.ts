import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Users } from '../users/users.js';
import { Devices } from './devices.js';

@Controller()
export class DevicesController {
  constructor(
    private readonly devices: Devices,
    private readonly users: Users,
  ) {}

  @Route('registerOwnDevice')
  async registerOwn({
    grant,
    input,
  }: Checked<'registerOwnDevice'>): Promise<RouteOutput<'registerOwnDevice'>> {
    const { accountSid, id: userId } = await this.users.ensure(grant.key.accountSid, grant.identity, {
      name: grant.name,
    });
    return { device: await this.devices.register({ ...grant, accountSid, userId }, input) };
  }

  @Route('unregisterOwnDevice')
  async unregisterOwn({
    grant,
    input,
  }: Checked<'unregisterOwnDevice'>): Promise<RouteOutput<'unregisterOwnDevice'>> {
    const [user] = await this.users.find(grant.key.accountSid, [grant.identity]);
    if (user) await this.devices.unregister(user.id, input);
    return {};
  }

  @Route('registerDevice')
  async register({ accountSid, input }: Checked<'registerDevice'>): Promise<RouteOutput<'registerDevice'>> {
    const { id: userId } = await this.users.resolveOne({ accountSid }, { identity: input.identity });
    const owner = { accountSid, userId, rings: true, pushCredentialSid: input.push_credential_sid };
    return { device: await this.devices.register(owner, input) };
  }

  @Route('listDevices')
  async list({ accountSid, input }: Checked<'listDevices'>): Promise<RouteOutput<'listDevices'>> {
    return { devices: await this.devices.list((await this.users.get(accountSid, input)).id) };
  }

  @Route('unregisterDevice')
  async unregister({
    accountSid,
    input,
  }: Checked<'unregisterDevice'>): Promise<RouteOutput<'unregisterDevice'>> {
    await this.devices.remove((await this.users.get(accountSid, input)).id, input.device_id);
    return {};
  }
}
