import { randomUUID } from 'node:crypto';
import { LIMITS, ROUTES } from '@carillon/protocol';
import type { RouteDefinition } from '@carillon/protocol/internal';
import { z } from 'zod';
import { accountSid, apiKey, apiSecret } from './credentials.js';
import { encodeRequest } from './encode.js';
import { parseArguments } from './errors.js';
import type { ServerClient } from './methods.js';
import { type Reply, send } from './send.js';

export interface ClientOptions {
  /** The deployment's address, with its path if it has one, as in `https://example.com/calls`. */
  url: string | URL;
  apiKey: string;
  apiSecret: string;
  /** Requests do not need it. It is accepted so that one object serves `mintAccessToken` too. */
  accountSid?: string | undefined;
  /** The deadline of a request and all its retries. The default is 30 seconds. */
  timeoutMs?: number | undefined;
  /** How often a request is repeated after a network error, or HTTP 429, 502, 503 or 504. The default is 4. */
  retries?: number | undefined;
  /** Replaces the global `fetch`, as for a proxy or for tracing. */
  fetch?: typeof fetch | undefined;
}

export interface RequestOptions {
  timeoutMs?: number | undefined;
  retries?: number | undefined;
  /** Aborting it rejects the request with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Give your own to make a request safe to repeat from another process. Unset: each POST gets a random one. */
  idempotencyKey?: string | undefined;
}

const URL_ERROR = 'must be an http or https URL with no credentials, query or fragment';

function isBaseUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && !(username || password || search || hash);
}

const urlSchema = z
  .preprocess((url) => (url instanceof URL ? url.href : url), z.string('is missing'))
  .refine(isBaseUrl, URL_ERROR)
  .transform((text) => new URL(text))
  .transform(({ origin, pathname }) => origin + pathname.replace(/\/+$/, ''));

/** The most that `setTimeout` takes. */
const timeoutMs = z
  .number()
  .positive()
  .max(2 ** 31 - 1);
const retries = z.int().min(0);

const clientOptionsSchema = z.strictObject({
  url: urlSchema,
  apiKey,
  apiSecret,
  accountSid: accountSid.optional(),
  timeoutMs: timeoutMs.default(30_000),
  retries: retries.default(4),
  fetch: z.custom<typeof fetch>((value) => typeof value === 'function', 'must be a function').optional(),
});

const requestOptionsSchema = z.strictObject({
  timeoutMs: timeoutMs.optional(),
  retries: retries.optional(),
  signal: z.instanceof(AbortSignal).optional(),
  idempotencyKey: z
    .string()
    .trim()
    .regex(
      new RegExp(`^[ -~]{1,${LIMITS.idempotencyKeyLength}}$`),
      `must be 1 to ${LIMITS.idempotencyKeyLength} printable ASCII characters`,
    )
    .optional(),
});

type Settings = z.output<typeof clientOptionsSchema>;

async function request(
  settings: Settings,
  route: RouteDefinition,
  input: unknown,
  given: unknown,
): Promise<Reply> {
  const options = parseArguments(requestOptionsSchema, given);
  const { path, body } = encodeRequest(route, input);
  const idempotencyKey = options.idempotencyKey ?? (route.method === 'POST' ? randomUUID() : undefined);
  const headers = {
    authorization: `Basic ${Buffer.from(`${settings.apiKey}:${settings.apiSecret}`).toString('base64')}`,
    accept: 'application/json',
    prefer: 'handling=strict',
    ...(body !== undefined && { 'content-type': 'application/json' }),
    ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
  };
  return send(
    { url: settings.url + path, method: route.method, headers, body },
    {
      timeoutMs: options.timeoutMs ?? settings.timeoutMs,
      retries: options.retries ?? settings.retries,
      signal: options.signal,
      fetch: settings.fetch ?? fetch,
    },
  );
}

/** The field that holds a page's items, if the route is paged. */
function itemsField({ output: { shape } }: RouteDefinition): string | undefined {
  if (!('next_cursor' in shape)) return undefined;
  return Object.keys(shape).find((key) => shape[key] instanceof z.ZodArray);
}

function methodOf(settings: Settings, route: RouteDefinition): unknown {
  const field = itemsField(route);
  return (input: object = {}, options: unknown = {}) => {
    const first = request(settings, route, input, options);
    if (field === undefined) return first;
    return Object.assign(first, {
      async *[Symbol.asyncIterator]() {
        let page = await first;
        yield* page[field] as unknown[];
        while (page['next_cursor']) {
          page = await request(settings, route, { ...input, cursor: page['next_cursor'] }, options);
          yield* page[field] as unknown[];
        }
      },
    });
  };
}

/** A client for one account. Only its methods' closures hold the secret, so logging the client cannot show it. */
export function createClient(options: ClientOptions): ServerClient {
  const settings = parseArguments(clientOptionsSchema, options);
  const routes = Object.entries<RouteDefinition>(ROUTES).filter(([, { access }]) => access === 'account');
  return Object.fromEntries(routes.map(([name, route]) => [name, methodOf(settings, route)])) as ServerClient;
}
