import { CarillonError, type RouteName, ROUTES } from '@carillon/protocol';
import type { RouteDefinition } from '@carillon/protocol/internal';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import type { ApiKey } from '../../generated/client.js';
import { expiryError, type Grant, verifyAccessToken } from '../auth/access-token.js';
import { Scheduler } from '../jobs/scheduler.js';
import { FairQueue } from '../limits/fair-queue.js';
import { refuseMultipart } from './body.js';
import { type AccountLookup, RestHooks } from './hooks.js';
import { readInput } from './input.js';
import { ACCOUNT_ROUTE, ROUTE_NAME } from './route.decorator.js';

function readBasicAuth(header: string | undefined): [string, string] {
  const encoded = /^basic\s+(\S+)\s*$/i.exec(header ?? '')?.[1];
  const pair = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString());
  if (!pair) {
    throw new CarillonError(
      'unauthenticated',
      'Use Basic auth, with account_sid and auth_token or api_key and api_secret.',
    );
  }
  return [pair[1]?.trim() ?? '', pair[2]?.trim() ?? ''];
}

/** Checks credentials and input. It refuses any handler that has neither `@Route` nor `ACCOUNT_ROUTE`. */
@Injectable()
export class RouteGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly hooks: RestHooks,
    private readonly fairQueue: FairQueue,
    private readonly scheduler: Scheduler,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    if (context.getType() === 'ws') return true;
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();
    const { locals } = response;
    if (this.reflector.get<boolean | undefined>(ACCOUNT_ROUTE, context.getHandler())) {
      const accountSid = await this.#account(request);
      locals['accountSid'] = accountSid;
      if (accountSid !== (request.params['account'] ?? accountSid))
        throw new CarillonError(
          'unauthenticated',
          'The credentials are not those of the account in the path.',
        );
      if (request.method === 'POST') refuseMultipart(request, 'a form, as application/x-www-form-urlencoded');
      return true;
    }
    const name = this.reflector.get<RouteName | undefined>(ROUTE_NAME, context.getHandler());
    if (!name) return false;
    const route: RouteDefinition = ROUTES[name];

    const accountSid = route.access === 'account' ? await this.#account(request) : undefined;
    // Health checks must not queue behind unauthenticated requests, and a peer has rate limits of its own.
    if (route.access === 'user' || (route.access === 'anyone' && route.path.startsWith('/v1/')))
      await this.#enqueue(request, '', request.ip ?? '');
    const grant = route.access === 'user' ? await this.#bearer(request.headers.authorization) : undefined;
    if (route.access === 'admin') await this.#admin(request);
    const peer = route.access === 'peer' ? await this.hooks.get('authenticatePeer')(request) : undefined;
    const input = readInput(name, response);
    locals['checked'] = {
      input,
      accountSid,
      grant,
      peer,
      ip: request.ip ?? '',
      userAgent: request.get('user-agent'),
    };
    return true;
  }

  /** The credentials are checked in the unauthenticated queue, so that wrong ones cannot use up the account's share. */
  async #account(request: Request): Promise<string> {
    const named = request.get('carillon-account');
    const pattern = (request.route as { path: string | string[] }).path.toString();
    if (named && this.hooks.get('telephony').isOpenToAdmins(pattern)) {
      await this.#admin(request);
      if (await this.#accounts.exists(named)) return named;
      throw new CarillonError('not_found', 'There is no such account.');
    }
    const [sid, secret] = readBasicAuth(request.headers.authorization);
    const release = await this.fairQueue.acquire('', `${request.ip} ${sid}`, 0);
    const accountSid = await this.#accounts.authenticate(sid, secret).finally(release);
    await this.#enqueue(request, accountSid, sid);
    return accountSid;
  }

  get #accounts(): AccountLookup {
    return this.hooks.get('accounts');
  }

  async #admin(request: Request): Promise<void> {
    await this.#enqueue(request, '', request.ip ?? '');
    const { key, identity } = await this.#bearer(request.headers.authorization);
    if (!(await this.#accounts.isAdmin(key, identity)))
      throw new CarillonError('forbidden', 'This is for administrators who have signed in.');
  }

  /** Waits for a slot in the fair queue, and holds it until the response is over. */
  async #enqueue({ body, res }: Request, account: string, client: string): Promise<void> {
    this.scheduler.hurry();
    const release = await this.fairQueue.acquire(account, client, typeof body === 'string' ? body.length : 0);
    if (res?.closed) release();
    else res?.once('close', release);
  }

  async #bearer(header: string | undefined): Promise<Grant<ApiKey>> {
    const token = /^bearer\s+(\S+)\s*$/i.exec(header ?? '')?.[1];
    if (!token)
      throw new CarillonError('token_invalid', 'Send an access token, as Authorization: Bearer <token>.');
    const grant = await verifyAccessToken(token, (sid) => this.#accounts.key(sid), Date.now());
    await this.hooks.get('checkNotRevoked')(grant.key.accountSid, grant);
    if (grant.expiresAt <= Date.now()) throw expiryError(grant.expiresAt);
    if (grant.room === undefined) return grant;
    throw new CarillonError('forbidden', 'A token that is confined to a meeting cannot use this route.');
  }
}
