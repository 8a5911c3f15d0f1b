import { type ErrorBody, WEBSOCKET_PATH } from '@carillon/protocol';
import { clientError, serverError } from '../core/errors.js';
import { camel } from '../core/model.js';

const DEADLINE_MS = 15_000;

/**
 * Normalises a deployment's HTTP or WebSocket address to an HTTP one with no trailing slash. Default: the page's
 * origin.
 */
export function rootOf(url: string | undefined): string {
  const base = url || globalThis.location?.origin;
  if (!base) throw clientError('invalid_argument', "Give the deployment's address as url.");
  const root = base
    .trim()
    .replace(/\/+$/, '')
    .replace(/^(ws|http)(s?):/i, (_, __, s: string) => `http${s.toLowerCase()}:`);
  if (!/^https?:\/\//.test(root))
    throw clientError('invalid_argument', 'url must start with http:// or https://.');
  return root.endsWith(WEBSOCKET_PATH) ? root.slice(0, -WEBSOCKET_PATH.length) : root;
}

export interface HttpRequest {
  /** With a body, `method` defaults to POST. */
  body?: object | undefined;
  method?: string;
  headers?: Record<string, string>;
  token?: string;
  deadlineMs?: number | undefined;
}

export async function http<Result>(url: string, request: HttpRequest): Promise<Result> {
  const { body, method = body ? 'POST' : 'GET', token, deadlineMs = DEADLINE_MS } = request;
  const json = body && !(body instanceof URLSearchParams);
  const init = {
    method,
    headers: {
      ...request.headers,
      ...(json && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: json ? JSON.stringify(body) : ((body as URLSearchParams | undefined) ?? null),
  };
  // React Native has no AbortSignal.timeout.
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), deadlineMs);
  let response: Response;
  let reply: { error?: ErrorBody; message?: string };
  try {
    response = await fetch(url, { ...init, signal: abort.signal });
    reply = response.status === 204 ? {} : ((await response.json()) as typeof reply);
  } catch (cause) {
    throw clientError('disconnected', 'The server cannot be reached.', cause);
  } finally {
    clearTimeout(timer);
  }
  if (reply.error) throw serverError(reply.error);
  // The Twilio-compatible routes put `message` at the top level, with no `error` object.
  if (!response.ok)
    throw clientError(
      response.status < 500 ? 'invalid_argument' : 'unavailable',
      reply.message ?? 'The request failed.',
    );
  return camel(reply) as Result;
}
