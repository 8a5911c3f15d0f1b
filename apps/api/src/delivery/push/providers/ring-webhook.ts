import { Outbound, signJsonRequest } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Account } from '../../../generated/client.js';
import { toStringMap } from '../notification.js';
import {
  DEADLINE_MS,
  MAX_RESPONSE_BYTES,
  type PushResult,
  type PushMessage,
  retryAfterOf,
} from './push-result.js';

/** Posts a ring to the account's `call_notification_url`, for an integrator who sends their own pushes. */
@Injectable()
export class RingWebhook {
  constructor(private readonly outbound: Outbound) {}

  async send(
    { callNotificationUrl, authToken }: Account,
    { notification }: PushMessage,
  ): Promise<PushResult> {
    if (!callNotificationUrl)
      return { status: 'skipped', text: 'The account no longer has a call_notification_url.' };
    // All values are strings, so that the integrator can forward the body to FCM unchanged.
    const body = JSON.stringify(toStringMap(notification));
    const { url, signature } = signJsonRequest(callNotificationUrl, body, authToken);
    const response = await this.outbound.send({
      method: 'POST',
      url,
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Carillon',
        'x-twilio-signature': signature,
      },
      body,
      deadlineMs: DEADLINE_MS,
      maxBytes: MAX_RESPONSE_BYTES,
    });
    const { status } = response;
    const text = `The webhook answered ${status}${status === 404 ? ': it knows no device of this user' : ''}.`;
    if (status >= 200 && status < 300) return { status: 'sent', text };
    if (status === 429 || status >= 500)
      return { status: 'retry', firstWaitSec: 1, retryAfterSec: retryAfterOf(response), text };
    return { status: 'failed', text };
  }
}
