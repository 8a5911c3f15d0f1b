import { LIMITS } from '@carillon/protocol';
import {
  followRedirects,
  Outbound,
  type OutboundResponse,
  redactUrl,
  RedirectError,
  signRequest,
} from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { CookieJar, type SerializedCookieJar } from 'tough-cookie';
import type { Prisma } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { sanitizeRemoteText } from '../../platform/remote-text.js';
import { CODES, type Params, TwimlError, type VoiceWebhook } from '../twiml/verbs.js';
import { connectionOverridesOf } from './connection-overrides.js';

const COOKIES = { most: 50, bytes: 4096 };
const NEVER_CONNECTED =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

const lockCookies = sql({
  params: { sid: 'text' },
  columns: { cookies: json<SerializedCookieJar | null>() },
  text: 'SELECT cookies FROM lines WHERE sid = $sid FOR NO KEY UPDATE',
});

export interface WebhookRequest {
  accountSid: string;
  /** The call whose cookie jar it uses. */
  callSid: string | null;
  webhook: VoiceWebhook;
  params: Params;
  /** Sent as `I-Twilio-Idempotency-Token`, and the same in each retry. */
  token: string;
  /** Decides whether to read a body past the size limit of a document. */
  readOn?: Parameters<Outbound['send']>[0]['readOn'];
}

export type WebhookResponse = OutboundResponse & VoiceWebhook;

/** `kind` is the name of the failure in the `rp` connection override. */
export class WebhookError extends TwimlError {
  readonly kind: string;

  constructor(url: string, kind: string, code: number, problem: string) {
    super(code, `${redactUrl(url)} failed: ${problem}`);
    this.kind = kind;
  }
}

interface Cookies {
  jar: CookieJar;
  /** Each `Set-Cookie` that has been received, with its URL. */
  set: [string, string][];
}

function jarOf(stored: unknown): CookieJar {
  return stored
    ? CookieJar.deserializeSync(stored as SerializedCookieJar)
    : new CookieJar(null, { looseMode: true });
}

/** Adds `params` to the query. After a redirect, those that the URL already has are not repeated. */
export function withQuery(address: string, params: Params, redirected: boolean): URL {
  const url = new URL(address);
  const missing = Object.entries(params).filter(([name]) => !redirected || !url.searchParams.has(name));
  if (missing.length > 0) url.search += (url.search ? '&' : '?') + new URLSearchParams(missing).toString();
  return url;
}

function faultOf(url: string, error: unknown): WebhookError {
  if (error instanceof WebhookError) return error;
  const { name, code = '', message } = error as NodeJS.ErrnoException;
  if (error instanceof RedirectError) return new WebhookError(url, 'other', CODES.tooManyRedirects, message);
  if (name === 'TimeoutError')
    return new WebhookError(url, 'rt', CODES.httpFailed, 'It did not answer in time.');
  return new WebhookError(
    url,
    NEVER_CONNECTED.test(code) ? 'ct' : 'other',
    CODES.connectionFailed,
    sanitizeRemoteText(message || code),
  );
}

/** Sends requests to an application as Twilio does: signed, with cookies, and following redirects. */
@Injectable()
export class WebhookClient {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  async authToken(accountSid: string): Promise<string> {
    return (await this.db.account.findUniqueOrThrow({ where: { sid: accountSid } })).authToken;
  }

  /** Returns a 2xx response, or throws a `WebhookError`. */
  async request(request: WebhookRequest): Promise<WebhookResponse> {
    const { accountSid, callSid, webhook } = request;
    const [authToken, call] = await Promise.all([
      this.authToken(accountSid),
      callSid ? this.db.twimlCall.findUnique({ where: { sid: callSid }, select: { cookies: true } }) : null,
    ]);
    const cookies: Cookies = { jar: jarOf(call?.cookies), set: [] };
    const { totalMs, attemptMs, retries, retryOn } = connectionOverridesOf(webhook.url);
    const endsAt = performance.now() + totalMs;
    try {
      for (let attempt = 0; ; attempt++) {
        try {
          return await this.#attempt(
            request,
            authToken,
            cookies,
            Math.min(endsAt, performance.now() + attemptMs),
          );
        } catch (error) {
          const fault = faultOf(webhook.url, error);
          if (attempt >= retries || !retryOn.includes(fault.kind) || performance.now() >= endsAt) throw fault;
        }
      }
    } finally {
      if (callSid && cookies.set.length > 0) await this.#saveCookies(callSid, cookies);
    }
  }

  async #attempt(
    { webhook, params, token, readOn }: WebhookRequest,
    authToken: string,
    cookies: Cookies,
    endsAt: number,
  ): Promise<WebhookResponse> {
    const response = await followRedirects(webhook, async ({ method, url: address }, redirected) => {
      const url = withQuery(address, method === 'GET' ? params : {}, redirected);
      const cookie = cookies.jar.getCookieStringSync(url.href);
      const hop = await this.outbound.send({
        method,
        url: url.href,
        headers: {
          'user-agent': 'Carillon',
          accept: '*/*',
          'x-twilio-signature': signRequest(url.href, method === 'POST' ? params : {}, authToken),
          'i-twilio-idempotency-token': token,
          ...(cookie && { cookie }),
          ...(method === 'POST' && { 'content-type': 'application/x-www-form-urlencoded; charset=UTF-8' }),
        },
        ...(method === 'POST' && { body: new URLSearchParams(params).toString() }),
        deadlineMs: Math.max(1, Math.round(endsAt - performance.now())),
        maxBytes: LIMITS.twimlBytes,
        readOn,
      });
      for (const set of [hop.headers['set-cookie'] ?? []]
        .flat()
        .filter(({ length }) => length <= COOKIES.bytes)) {
        cookies.jar.setCookieSync(set, url.href, { ignoreError: true });
        cookies.set.push([set, url.href]);
      }
      return hop;
    });
    const { status } = response;
    if (status >= 200 && status < 300) return response;
    throw new WebhookError(
      webhook.url,
      `${Math.floor(status / 100)}xx`,
      CODES.httpFailed,
      `It answered HTTP ${status}.`,
    );
  }

  /** The jar is read again under the lock, because another of the call's requests may have changed it. */
  #saveCookies(sid: string, { set }: Cookies): Promise<void> {
    return this.db.$transaction(async (tx) => {
      const [call] = await lockCookies.rows(tx, { sid });
      const jar = jarOf(call?.cookies);
      for (const [cookie, url] of set) jar.setCookieSync(cookie, url, { ignoreError: true });
      const whole = jar.serializeSync();
      const cookies = {
        ...whole,
        cookies: whole?.cookies.slice(-COOKIES.most),
      } as unknown as Prisma.InputJsonObject;
      await tx.twimlCall.updateMany({ where: { sid }, data: { cookies } });
    });
  }
}
