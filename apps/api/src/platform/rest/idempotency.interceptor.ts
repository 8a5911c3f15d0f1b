import { createHmac, hash } from 'node:crypto';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Request, Response } from 'express';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import { idempotencyKeyOf } from './idempotency-key.js';
import { IdempotentRequests } from './idempotent-requests.js';

/** A replacer with which the order of an object's keys makes no difference. */
function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Runs a route's handler once for each `Idempotency-Key`. `@Route` adds it to the routes that need it. */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor {
  constructor(private readonly requests: IdempotentRequests) {}

  intercept(context: ExecutionContext, next: CallHandler<object>): Observable<object> {
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();
    const key = idempotencyKeyOf(request);
    if (key === undefined) return next.handle();
    const { accountSid, input } = response.locals['checked'] as {
      accountSid: string;
      input: Record<string, unknown>;
    };
    const path = [
      (request.route as { path: string }).path,
      Object.keys(request.params).map((name) => input[name]),
    ];
    const keyed = {
      accountSid,
      key: hash('sha256', JSON.stringify([key, request.method, path])),
      // The input can hold a password. Guessing it from this hash needs the key too, which is not stored.
      fingerprint: createHmac('sha256', key).update(JSON.stringify(input, sortKeys)).digest('hex'),
    };
    return defer(async () => {
      const { body, replayed } = await this.requests.once(keyed, response.statusCode, () =>
        lastValueFrom(next.handle()),
      );
      if (replayed) response.set('idempotent-replayed', 'true');
      return body;
    });
  }
}
