// Sends one request, with its retries and its deadline.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { CarillonError, type ServerErrorCode } from './errors.js';

const FIRST_BACKOFF_MS = 250;
const LONGEST_BACKOFF_MS = 8000;
/** 502 and 504 are what a proxy makes of a network error. */
const TRANSIENT_STATUSES = [429, 502, 503, 504];

export type Reply = Record<string, unknown>;

export interface HttpRequest {
  url: string;
  method: string;
  headers: Record<string, string>;
  body: string | undefined;
}

export interface SendOptions {
  timeoutMs: number;
  retries: number;
  signal: AbortSignal | undefined;
  fetch: typeof fetch;
}

type Outcome = { reply: Reply } | { error: CarillonError; transient: boolean; retryAfterMs?: number };

const errorReplySchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

function readObject(text: string): Reply | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Reply) : undefined;
  } catch {
    return undefined;
  }
}

/** `Retry-After` is seconds or a date (RFC 9110, section 10.2.3). */
function retryAfterMs({ headers }: Response): number {
  const value = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** The body of a reply that is not Carillon's is left out, because some error pages repeat the request's headers. */
function errorOf({ status }: Response, body: Reply | undefined, origin: string): CarillonError {
  const error = errorReplySchema.safeParse(body).data?.error;
  if (error) return new CarillonError(error.code as ServerErrorCode, error.message, { status });
  const what =
    status >= 300 && status < 400 ? 'a redirect, which is not followed' : "a reply that is not Carillon's";
  const advice = TRANSIENT_STATUSES.includes(status) ? '' : ' Check the url.';
  return new CarillonError('invalid_response', `${origin} answered HTTP ${status}, ${what}.${advice}`, {
    status,
  });
}

/** Fetch says only "fetch failed", and keeps the reason in `cause`. */
function reasonOf(failure: unknown): string {
  const error = failure instanceof Error && failure.cause instanceof Error ? failure.cause : failure;
  return error instanceof Error ? error.message || String((error as { code?: string }).code) : String(error);
}

async function attempt(
  { url, ...init }: HttpRequest,
  send: typeof fetch,
  signal: AbortSignal,
): Promise<Outcome> {
  const { origin } = new URL(url);
  try {
    // A redirect would turn a POST into a GET.
    const response = await send(url, { ...init, signal, redirect: 'manual' });
    const body = readObject(await response.text());
    if (response.ok && body) return { reply: body };
    return {
      error: errorOf(response, body, origin),
      transient: TRANSIENT_STATUSES.includes(response.status),
      retryAfterMs: retryAfterMs(response),
    };
  } catch (failure) {
    signal.throwIfAborted();
    // No `cause`: the error of a custom fetch, or of the HTTP parser, can hold the request's headers.
    const error = new CarillonError('unreachable', `The request to ${origin} failed: ${reasonOf(failure)}`);
    return { error, transient: true };
  }
}

function backoffMs(retry: number): number {
  return Math.min(FIRST_BACKOFF_MS * 2 ** retry, LONGEST_BACKOFF_MS) * (0.5 + Math.random() / 2);
}

export async function send(request: HttpRequest, options: SendOptions): Promise<Reply> {
  const { timeoutMs, retries, signal } = options;
  signal?.throwIfAborted();
  const deadline = performance.now() + timeoutMs;
  // Node before 20.3 has no AbortSignal.any.
  const stop = new AbortController();
  const onAbort = (): void => stop.abort(signal?.reason);
  const onDeadline = (): void =>
    stop.abort(
      new CarillonError('timeout', `${new URL(request.url).origin} did not answer in ${timeoutMs} ms.`),
    );
  signal?.addEventListener('abort', onAbort);
  const timer = setTimeout(onDeadline, timeoutMs);
  try {
    for (let retry = 0; ; retry++) {
      const outcome = await attempt(request, options.fetch, stop.signal);
      if ('reply' in outcome) return outcome.reply;
      const waitMs = Math.max(backoffMs(retry), outcome.retryAfterMs ?? 0);
      if (!outcome.transient || retry >= retries || performance.now() + waitMs >= deadline)
        throw outcome.error;
      await sleep(waitMs, undefined, { signal: stop.signal }).catch(() => stop.signal.throwIfAborted());
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}
