import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';

/**
 * Each is a limit, its window in seconds, and the words for its error. The first three are counted by a peer's domain,
 * and the rest by a user's id.
 */
const RATES = {
  requests: [LIMITS.peerRequestsPer10Sec, 10, 'requests from a peer'],
  contactAttempts: [LIMITS.peerApproachesPerMin, 60, 'rings, joins and checks from a peer'],
  newUsers: [LIMITS.peerNewUsersPerMin, 60, 'new users from a peer'],
  messages: [LIMITS.messagesAndReactionsPer10Sec, 10, 'messages and reactions'],
  // The sender's own deployment counts in other windows, two of which can fall in one of these.
  data: [2 * LIMITS.dataMessagesPer10Sec, 10, 'data messages'],
  privateMessages: [2 * LIMITS.messagesAndReactionsPer10Sec, 10, 'private messages'],
  // Keeps one local user from using up the `contactAttempts` that a peer allows this whole deployment.
  outgoingContactAttempts: [LIMITS.peerApproachesPerUserPerMin, 60, 'calls to other deployments'],
} as const;

@Injectable()
export class PeerRateLimits {
  readonly #limiters = new Map(
    Object.entries(RATES).map(([name, [points, duration]]) => [
      name,
      new RateLimiterMemory({ points, duration }),
    ]),
  );

  async consume(rate: keyof typeof RATES, key: string, count = 1): Promise<void> {
    if (count === 0) return;
    const [points, seconds, what] = RATES[rate];
    await this.#limiters
      .get(rate)
      ?.consume(key, count)
      .catch(() => {
        throw new CarillonError(
          rate === 'outgoingContactAttempts' ? 'limit_exceeded' : 'rate_limited',
          `At most ${points} ${what} in ${seconds} seconds.`,
        );
      });
  }
}
