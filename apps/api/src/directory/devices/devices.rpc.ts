import type { RpcArgs, RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { Devices } from './devices.js';
import { VapidKey } from './vapid-key.js';

@Injectable()
export class DevicesRpc {
  constructor(
    private readonly devices: Devices,
    private readonly vapidKey: VapidKey,
  ) {}

  @Rpc('devices.register')
  async register(
    { login }: Session,
    args: RpcArgs<'devices.register'>,
  ): Promise<RpcResult<'devices.register'>> {
    return { device: await this.devices.register({ ...login, userId: login.user.id }, args) };
  }

  @Rpc('devices.unregister')
  async unregister(
    { login }: Session,
    args: RpcArgs<'devices.unregister'>,
  ): Promise<RpcResult<'devices.unregister'>> {
    await this.devices.unregister(login.user.id, args);
    return {};
  }

  @Rpc('devices.list')
  async list({ login }: Session): Promise<RpcResult<'devices.list'>> {
    return { devices: await this.devices.list(login.user.id) };
  }

  @Rpc('devices.web_push_key')
  async webPushKey(): Promise<RpcResult<'devices.web_push_key'>> {
    return { key: await this.vapidKey.publicKey() };
  }
}
