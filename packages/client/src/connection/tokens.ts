import { asClientError, type ClientError, clientError } from '../core/errors.js';

export type TokenSource = string | (() => string | Promise<string>);

/** The fraction of a token's lifetime after which a new one is fetched. */
const REFRESH_AT = 0.7;
const MIN_REFRESH_MS = 250;
const SOURCE_DEADLINE_MS = 10_000;
/** A replacement that is itself revoked within this time is not replaced, so that a client cannot loop. */
const REPLACEMENT_SPACING_MS = 10_000;
/** A revocation also covers the tokens that are issued in the rest of its second. */
const REVOCATION_LAG_MS = 1000;

/** The current access token, and when it is due to be replaced. */
export class Tokens {
  /**
   * The last token that the server accepted. A reconnect tries it first, even if it has expired: the server still lets
   * it resume a call, and the token function may be slow just after a network change.
   */
  current: string | undefined;
  dueAt = 0;
  /** Fetched in place of a token that the server no longer takes, and not yet accepted. */
  replacement: string | undefined;
  #replacedAt = -Infinity;
  #source: TokenSource;

  constructor(source: TokenSource) {
    this.#source = source;
  }

  get renewable(): boolean {
    return typeof this.#source === 'function';
  }

  replace(source: TokenSource): void {
    this.#source = source;
    this.current = undefined;
    this.replacement = undefined;
  }

  /** Asks the token function once for a token in place of the current one. Throws `refusal` if it must not be asked. */
  async replaceRefused(refusal: ClientError, revoked: boolean): Promise<void> {
    if (!this.renewable || Date.now() - this.#replacedAt < REPLACEMENT_SPACING_MS) throw refusal;
    this.#replacedAt = Date.now();
    this.current = undefined;
    if (revoked) await new Promise((resolve) => setTimeout(resolve, REVOCATION_LAG_MS));
    this.replacement = await this.fetch().catch((cause: unknown) => {
      // After a revocation, a failure is the backend's refusal. Otherwise it is retried, like any other.
      throw revoked
        ? clientError(refusal.code, `${refusal.message} The token function gave no other.`, cause)
        : cause;
    });
  }

  /** A failure of the token function becomes `disconnected`, and so is retried, unless it throws a `CarillonError`. */
  fetch(): Promise<string> {
    const source = this.#source;
    if (typeof source === 'string') return Promise.resolve(source);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(clientError('disconnected', 'The token source did not answer.')),
        SOURCE_DEADLINE_MS,
      );
      void Promise.resolve()
        .then(source)
        .then(resolve, (cause: unknown) => reject(asClientError(cause, 'disconnected')))
        .finally(() => clearTimeout(timer));
    });
  }

  accepted(token: string, expiresInSec: number): void {
    if (token !== this.current)
      this.dueAt = Date.now() + Math.max(MIN_REFRESH_MS, expiresInSec * 1000 * REFRESH_AT);
    this.current = token;
    this.replacement = undefined;
  }
}
