import { Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';

export const DEADLINE_MS = 15_000;
const MAX_RETRY_AFTER_SEC = 3600;

interface WebhookRequest {
  url: string;
  /** Two while a rotation overlaps. A receiver accepts a request if any signature is right. */
  secrets: string[];
  contentType: string;
  eventId: string;
  body: string;
}

interface WebhookResult {
  /** Null if no response came. */
  status: number | null;
  outcome: string;
  retryAfterSec: number;
}

/** Sends one request in the Standard Webhooks format, which counts a redirect as a failure. */
@Injectable()
export class WebhookSender {
  constructor(private readonly outbound: Outbound) {}

  async send({ url, secrets, contentType, eventId, body }: WebhookRequest): Promise<WebhookResult> {
    const now = new Date();
    try {
      const { status, headers } = await this.outbound.send({
        method: 'POST',
        url,
        body,
        headers: {
          'content-type': contentType,
          'user-agent': 'Carillon',
          'webhook-id': eventId,
          'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
          'webhook-signature': secrets
            .map((secret) => new Webhook(secret).sign(eventId, now, body))
            .join(' '),
        },
        deadlineMs: DEADLINE_MS,
        maxBytes: 16 * 1024,
      });
      return {
        status,
        outcome: `HTTP ${status}`,
        retryAfterSec: Math.min(Number(headers['retry-after']) || 0, MAX_RETRY_AFTER_SEC),
      };
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      return { status: null, outcome: (message || String(code)).slice(0, 300), retryAfterSec: 0 };
    }
  }
}
