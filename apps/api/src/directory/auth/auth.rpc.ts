import type { RpcArgs, RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import type { Session } from '../../platform/sockets/session.js';
import { SocketAuth } from './socket-auth.js';

@Injectable()
export class AuthRpc {
  constructor(private readonly auth: SocketAuth) {}

  @Rpc('auth.hello')
  hello(session: Session, args: RpcArgs<'auth.hello'>): Promise<RpcResult<'auth.hello'>> {
    return this.auth.signIn(session, args);
  }

  @Rpc('session.ping')
  ping(): RpcResult<'session.ping'> {
    return {};
  }
}
