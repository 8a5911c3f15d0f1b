import type { ErrorBody } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { ApiKey } from '../../generated/client.js';
import type { Grant } from '../auth/access-token.js';
import type { Peer } from '../auth/login.js';
import { Hooks } from '../hooks.js';

/** A refusal whose status and body are sent as they are, for an API with an error format of its own. */
export abstract class FormattedError extends Error {
  abstract readonly status: number;
  abstract readonly body: object;
}

export interface AccountLookup {
  /** Takes Basic credentials, and returns the account's SID. */
  authenticate(sid: string, secret: string): Promise<string>;
  exists(accountSid: string): Promise<boolean>;
  key(sid: string): Promise<ApiKey | null>;
  isAdmin(key: ApiKey, identity: string): Promise<boolean>;
}

export interface TelephonyRoutes {
  /** Whether an administrator may use the route with this pattern on any account, as the console does. */
  isOpenToAdmins(pattern: string): boolean;
  /** The error in Twilio's format, if the path is in Twilio's API. */
  formatError(path: string, error: ErrorBody): FormattedError | undefined;
}

@Injectable()
export class RestHooks extends Hooks<{
  accounts: AccountLookup;
  /** Throws `token_invalid` if the token has been revoked. */
  checkNotRevoked: (accountSid: string, token: Grant<unknown>) => Promise<void>;
  /** Checks a federation request's signature. */
  authenticatePeer: (request: Request) => Promise<Peer>;
  telephony: TelephonyRoutes;
}> {}
