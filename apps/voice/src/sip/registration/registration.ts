import type { Flow, SipRegistration, SipRegistrationReport } from '@carillon/protocol/internal';
import { parseUri } from '@carillon/service';
import type { SipStack } from '../dialog/dialog.js';
import { locate, preferring } from '../transport/locate.js';
import { type Outcome, RegisterClient } from './register.js';

/** Short, since the binding of a node that has died stays at the carrier until it runs out. */
const ASKED_SEC = 300;
/** A renewal starts this long before expiry, or half way if that is later. It allows for two transaction timeouts. */
const RENEWAL_MARGIN_SEC = 64;
/**
 * The wait doubles. A refused password is retried seldom, since a carrier may block an address that keeps sending one.
 */
const RETRY_SEC = { first: 2, longest: 120, wrongLogin: 600 };
/** A NAT may drop an idle mapping after half a minute. */
const KEEP_ALIVE_MS = 20_000;
const KEEP_ALIVE = Buffer.from('\r\n\r\n');
const MAX_REASON_LENGTH = 100;

type Failure = Exclude<Outcome, { is: 'accepted' }>;

const refusesLogin = (failure: Failure): boolean =>
  failure.is === 'refused' && [401, 403, 407].includes(failure.status);

function describe(failure: Failure): string {
  if (failure.is === 'unreached') return failure.why;
  const answer =
    `The carrier answered ${failure.status} ${failure.reason.slice(0, MAX_REASON_LENGTH)}`.trim();
  return refusesLogin(failure) ? `${answer}. Check the username and the password.` : `${answer}.`;
}

/** Keeps one trunk registered with its carrier, until it is closed. */
export class Registration {
  readonly config: SipRegistration;
  /** Set while the carrier has the binding. */
  flow: Flow | undefined;
  readonly #stack: SipStack;
  readonly #client: RegisterClient;
  readonly #onReport: (report: SipRegistrationReport) => void;
  readonly #keepAlive = setInterval(() => this.#keepOpen(), KEEP_ALIVE_MS);
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #failures = 0;
  #closed = false;

  /** It starts once `after` has settled, so that the removal of an earlier binding cannot overtake it. */
  constructor(
    stack: SipStack,
    config: SipRegistration,
    onReport: (report: SipRegistrationReport) => void,
    after: Promise<unknown>,
  ) {
    this.config = config;
    this.#stack = stack;
    this.#client = new RegisterClient(stack.transactions, config);
    this.#onReport = onReport;
    void after.then(() => this.#start());
  }

  /** Removes the binding. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    clearInterval(this.#keepAlive);
    await this.#running;
    if (this.flow) await this.#client.register(this.flow, 0);
  }

  #start(): void {
    clearTimeout(this.#timer);
    if (this.#closed) return;
    this.#running ??= this.#renew().then((waitSec) => {
      this.#running = undefined;
      if (!this.#closed) this.#timer = setTimeout(() => this.#start(), waitSec * 1000);
    });
  }

  /** Returns the seconds until the next attempt. */
  async #renew(): Promise<number> {
    const { trunk_sid, revision } = this.config;
    const result = await this.#tryServers().catch(({ message }: Error): Failure => ({
      is: 'unreached',
      why: message,
    }));
    this.flow = 'flow' in result ? result.flow : undefined;
    if ('flow' in result) {
      const { flow, seconds } = result;
      this.#failures = 0;
      this.#onReport({ trunk_sid, revision, accepted: { ip: flow.ip, seconds } });
      return Math.max(seconds / 2, seconds - RENEWAL_MARGIN_SEC);
    }
    this.#onReport({ trunk_sid, revision, error: describe(result) });
    const backoff = Math.min(RETRY_SEC.longest, RETRY_SEC.first * 2 ** this.#failures++);
    const asked = result.is === 'refused' ? result.retryAfterSec : undefined;
    return Math.max(backoff, asked ?? (refusesLogin(result) ? RETRY_SEC.wrongLogin : 0));
  }

  /** Each address of the carrier in turn, starting with the one that has the binding (RFC 3263, section 4.3). */
  async #tryServers(): Promise<{ flow: Flow; seconds: number } | Failure> {
    const { uri, proxy } = this.config;
    const flows = await locate(parseUri(proxy ?? uri)!, this.#stack.resolver);
    let failure: Failure = { is: 'unreached', why: 'The carrier kept no binding.' };
    for (const flow of preferring(this.flow, flows)) {
      const outcome = await this.#client.register(flow, ASKED_SEC);
      if (outcome.is === 'accepted' && outcome.seconds > 0) return { flow, seconds: outcome.seconds };
      if (outcome.is === 'unreached')
        failure = { ...outcome, why: `${flow.ip}:${flow.port} was not reached. ${outcome.why}` };
      if (outcome.is === 'refused') failure = outcome;
      if (this.#closed || (outcome.is === 'refused' && outcome.status < 500)) break;
    }
    return failure;
  }

  /**
   * Behind a NAT, calls arrive only over the flow that registered. If its connection has closed, the trunk registers
   * again.
   */
  #keepOpen(): void {
    const { transportLayer } = this.#stack.transactions;
    if (!this.flow) return;
    if (transportLayer.isOpen(this.flow))
      transportLayer.send(this.flow, KEEP_ALIVE).catch(() => this.#start());
    else this.#start();
  }
}
