import { Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';

export const DEADLINE_MS = 15_000;
const MAX_RETRY_AFTER_SEC = 3600;

interface WebhookRequest {
  url: string;
  secret: string;
  eventId: string;
  body: string;
}

interface WebhookResult {
  delivered: boolean;
  /** The endpoint answered 410, so the delivery is not retried. */
  gone: boolean;
  outcome: string;
  retryAfterSec: number;
}

/** Sends one request in the Standard Webhooks format, which counts a redirect as a failure. */
@Injectable()
export class WebhookSender {
  constructor(private readonly outbound: Outbound) {}

  async send({ url, secret, eventId, body }: WebhookRequest): Promise<WebhookResult> {
    const now = new Date();
    try {
      const { status, headers } = await this.outbound.send({
        method: 'POST',
        url,
        body,
        headers: {
          'content-type': 'application/json',
          'user-agent': 'Carillon',
          'webhook-id': eventId,
          'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
          'webhook-signature': new Webhook(secret).sign(eventId, now, body),
        },
        deadlineMs: DEADLINE_MS,
        maxBytes: 16 * 1024,
      });
      return {
        delivered: status >= 200 && status < 300,
        gone: status === 410,
        outcome: `HTTP ${status}`,
        retryAfterSec: Math.min(Number(headers['retry-after']) || 0, MAX_RETRY_AFTER_SEC),
      };
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      return {
        delivered: false,
        gone: false,
        outcome: (message || String(code)).slice(0, 300),
        retryAfterSec: 0,
      };
    }
  }
}
