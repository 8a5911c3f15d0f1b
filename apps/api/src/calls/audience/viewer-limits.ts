import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { refusalOf } from '../lifecycle/permissions.js';
import { type CallRecord, viewerOf } from '../lifecycle/state.js';

/** The rates at which an audience may do what costs the whole call. They do not apply to members. */
@Injectable()
export class ViewerLimits {
  readonly #hands = new RateLimiterMemory({ points: LIMITS.viewerHandsPer10Sec, duration: 10 });
  readonly #messages = new RateLimiterMemory({ points: LIMITS.audienceMessagesPer10Sec, duration: 10 });

  async hand(call: CallRecord, userId: string): Promise<void> {
    if (!viewerOf(call, userId)) return;
    await this.#hands.consume(userId).catch(() => {
      throw new CarillonError(
        'rate_limited',
        `A viewer's hand moves at most ${LIMITS.viewerHandsPer10Sec} times in 10 seconds.`,
      );
    });
  }

  /** One that will be refused for want of the permission does not count. */
  async message(call: CallRecord, userId: string, permission: 'chat' | 'send_data'): Promise<void> {
    const viewer = viewerOf(call, userId);
    if (!viewer || refusalOf(call, viewer, permission)) return;
    await this.#messages.consume(call.id).catch(() => {
      throw new CarillonError(
        'rate_limited',
        `An audience sends at most ${LIMITS.audienceMessagesPer10Sec} messages in 10 seconds.`,
      );
    });
  }
}
