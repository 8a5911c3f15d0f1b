import { Outbound, signJsonRequest } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Account } from '../../../generated/client.js';
import { asText } from '../notification.js';
import { DEADLINE_MS, MOST_REPLY_BYTES, type Outcome, type Parcel, retryAfterOf } from './outcome.js';

/** For an integrator who delivers rings by their own means. */
@Injectable()
export class CallWebhook {
  constructor(private readonly outbound: Outbound) {}

  async send({ callNotificationUrl, authToken }: Account, { notification }: Parcel): Promise<Outcome> {
    if (!callNotificationUrl)
      return { is: 'skipped', text: 'The account no longer has a call_notification_url.' };
    // Its owner may pass it on to FCM as it is.
    const body = JSON.stringify(asText(notification));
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
      maxBytes: MOST_REPLY_BYTES,
    });
    const { status } = response;
    const text = `The webhook answered ${status}${status === 404 ? ': it knows no device of this user' : ''}.`;
    if (status >= 200 && status < 300) return { is: 'sent', text };
    if (status === 429 || status >= 500)
      return { is: 'retry', firstWaitSec: 1, retryAfterSec: retryAfterOf(response), text };
    return { is: 'failed', text };
  }
}
