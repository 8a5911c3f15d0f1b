import type { RpcArgs, RpcName, RpcResult } from '@carillon/protocol';
import { SetMetadata } from '@nestjs/common';
import type { Session } from './session.js';

export const RPC_NAME = 'carillon:rpc';

export type RpcHandler<Name extends RpcName> = (
  session: Session,
  args: RpcArgs<Name>,
) => RpcResult<Name> | Promise<RpcResult<Name>>;

/** Makes a provider's method the handler of an RPC. The compiler holds it to the protocol's types. */
export function Rpc<Name extends RpcName>(
  name: Name,
): <Handler extends RpcHandler<Name>>(
  target: object,
  key: string,
  method: TypedPropertyDescriptor<Handler>,
) => void {
  return (target, key, method) => void SetMetadata(RPC_NAME, name)(target, key, method);
}
