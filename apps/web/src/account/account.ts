import { type Admission, CarillonClient, type ClientError, isError, VisitorApi } from '@carillon/client';
import { joinDefaults, preferredDevices } from '@carillon/client/react';

import { BASE_URL } from '../base-url.ts';
import { dropPush } from '../push/subscription.ts';
import { browserStorage } from '../storage.ts';
import { SignOuts } from './sign-outs.ts';

const KEY = 'carillon.session';
/** Why the last session ended, for the tabs that see it disappear. */
const REASON_KEY = 'carillon.signedOut';
const RETRY_MS = 2000;

export const visitors: VisitorApi = new VisitorApi(BASE_URL);

function createClient(token: () => string | Promise<string>): CarillonClient {
  return new CarillonClient({ url: BASE_URL, token, videoOnDemand: true, preferredDevices, joinDefaults });
}

/** A server of release 0.1.0 gives no reason. */
function reasonOf({ details }: ClientError): string {
  return details?.reason ?? 'expired';
}

/** The user who is signed in, if anyone is. All the browser's tabs share one session, and follow its changes. */
class Account {
  client: CarillonClient | undefined;
  loading = false;
  /** Why this tab was signed out, until its user has read that: the server's reason, or `offline`. */
  notice: string | undefined;
  /** The session that this tab has, or is connecting with. */
  #session: string | null = null;
  readonly #guests = new Set<CarillonClient>();
  readonly #signOuts = new SignOuts(visitors);
  readonly #listeners = new Set<() => void>();

  constructor() {
    addEventListener('storage', () => this.#follow());
    // A page in the back-forward cache gets no `storage` events.
    addEventListener('pageshow', () => this.#follow());
    this.#follow();
    this.loading = this.#session !== null;
  }

  on(_name: 'change', listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async signIn({ session, token }: Admission): Promise<void> {
    const replaced = browserStorage.getItem(KEY);
    if (replaced) this.#signOuts.add(replaced);
    browserStorage.setItem(KEY, session);
    void this.#signOuts.send();
    await this.#adopt(session, token);
  }

  /** A new access token, for REST requests. */
  async token(): Promise<string> {
    const session = this.#session ?? '';
    try {
      return await visitors.token(session);
    } catch (error) {
      // A call outlasts a session that has merely expired.
      if (isError(error, 'unauthenticated') && !this.client?.calls.length)
        this.#end(session, reasonOf(error));
      throw error;
    }
  }

  /** It takes effect here at once, and on the server as soon as that can be reached. */
  async signOut(): Promise<void> {
    if (!this.#session) return;
    this.#signOuts.add(this.#session);
    this.#end(this.#session, 'signed_out', true);
    // This fails if the browser blocks storage. There is then no service worker.
    dropPush().catch(() => {});
    if (!(await this.#signOuts.send()) && !this.#session) this.#set(undefined, 'offline');
  }

  dismissNotice(): void {
    this.#set(this.client);
  }

  /** A sign-in from another tab would take this one out of its meeting, so it waits until the guest has left. */
  noteGuest(client: CarillonClient): void {
    this.#guests.add(client);
    client.on('state', (state) => state === 'closed' && this.#guests.delete(client) && this.#follow());
  }

  #follow(): void {
    const stored = browserStorage.getItem(KEY);
    if (stored === this.#session || this.#guests.size > 0) return;
    if (stored) void this.#adopt(stored);
    else this.#drop(browserStorage.getItem(REASON_KEY) ?? 'signed_out');
  }

  #adopt(session: string, token?: string): Promise<void> {
    if (this.#session) this.#drop(undefined);
    this.#session = session;
    return this.#connect(session, token);
  }

  /** Only the server's refusal of the session signs the user out. After any other failure, this tries again. */
  async #connect(session: string, firstToken?: string): Promise<void> {
    const isCurrent = (): boolean => this.#session === session;
    if (!isCurrent()) return;
    const unused = firstToken ? [firstToken] : [];
    let refusal: string | undefined;
    const client = createClient(
      () =>
        unused.pop() ??
        visitors.token(session).catch((error: unknown) => {
          if (isError(error, 'unauthenticated')) refusal = reasonOf(error);
          throw error;
        }),
    );
    client.on('sessionEnded', (reason) => this.#end(session, reason));
    client.on('state', (state) => {
      if (state !== 'closed' || !isCurrent()) return;
      if (refusal) return this.#end(session, refusal);
      this.#set(undefined, undefined, true);
      setTimeout(() => void this.#connect(session), RETRY_MS);
    });
    // A client that cannot connect closes, which is handled above.
    await client.connect().catch(() => client.close());
    if (!isCurrent()) await client.close();
    else if (client.state !== 'closed') this.#set(client);
  }

  #end(session: string, reason: string, byThisTab = false): void {
    if (this.#session !== session) return;
    this.#drop(byThisTab ? undefined : reason);
    // Another tab may have signed in again already.
    if (browserStorage.getItem(KEY) !== session) return this.#follow();
    browserStorage.setItem(REASON_KEY, reason);
    browserStorage.removeItem(KEY);
  }

  #drop(notice: string | undefined): void {
    this.#session = null;
    void this.client?.close();
    this.#set(undefined, notice);
  }

  #set(client: CarillonClient | undefined, notice?: string, loading = false): void {
    Object.assign(this, { client, notice, loading });
    for (const listener of this.#listeners) listener();
  }
}

export const account: Account = new Account();

/** Creates a client that gets its tokens with a guest's `session`. Passing `firstToken` saves one request. */
export function clientFor(session: string, firstToken?: string): CarillonClient {
  const unused = firstToken ? [firstToken] : [];
  const client = createClient(() => unused.pop() ?? visitors.token(session));
  account.noteGuest(client);
  return client;
}
