import { type RouteArgs, type RouteName, type RouteOutput, ROUTES } from '@carillon/protocol';
import { idempotencyOf, type RouteDefinition } from '@carillon/protocol/internal';
import {
  applyDecorators,
  createParamDecorator,
  Header,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
  UseInterceptors,
} from '@nestjs/common';
import type { Response } from 'express';
import type { Grant, VerifyingKey } from '../auth/access-token.js';
import type { Peer } from '../auth/login.js';
import { IdempotencyInterceptor } from './idempotency.interceptor.js';

export const ROUTE_NAME = 'carillon:route';
/**
 * Marks a handler that is not in the protocol, as those of Twilio's API are. It needs an account's credentials, which
 * must match the path's `:account` if there is one. The guard leaves that account in `response.locals.accountSid`.
 */
export const ACCOUNT_ROUTE = 'carillon:account-route';

/** A request that has passed `RouteGuard`. */
export interface Checked<Name extends RouteName> {
  input: RouteArgs<Name>;
  accountSid: (typeof ROUTES)[Name]['access'] extends 'account' ? string : undefined;
  grant: (typeof ROUTES)[Name]['access'] extends 'user' ? Grant<VerifyingKey> : undefined;
  peer: (typeof ROUTES)[Name]['access'] extends 'peer' ? Peer : undefined;
  ip: string;
  userAgent: string | undefined;
}

type RouteHandler<Name extends RouteName> = (
  request: Checked<Name>,
) => RouteOutput<Name> | Promise<RouteOutput<Name>>;

const CheckedRequest = createParamDecorator(
  (_: unknown, context): unknown => context.switchToHttp().getResponse<Response>().locals['checked'],
);

/** Makes a controller's method the handler of a route. Its path, access and types come from the protocol. */
export function Route<Name extends RouteName>(
  name: Name,
): <Handler extends RouteHandler<Name>>(
  target: object,
  key: string,
  method: TypedPropertyDescriptor<Handler>,
) => void {
  const route: RouteDefinition = ROUTES[name];
  return (target, key, method) => {
    CheckedRequest()(target, key, 0);
    applyDecorators(
      RequestMapping({ path: route.path, method: RequestMethod[route.method] }),
      HttpCode(route.status ?? 200),
      Header('cache-control', 'no-store'),
      SetMetadata(ROUTE_NAME, name),
      ...(idempotencyOf(name) === 'stored_response' ? [UseInterceptors(IdempotencyInterceptor)] : []),
    )(target, key, method);
  };
}
