import { type Admission, CarillonClient, type ClientOptions, isError, VisitorApi } from '@carillon/client';
import { preferredDevices } from '@carillon/client/react';

import { BASE_URL } from '../base-url.ts';
import { turnPushOff } from '../push/subscription.ts';
import { browserStorage } from '../storage.ts';

const KEY = 'carillon.session';
const RETRY_MS = 2000;

export const visitors: VisitorApi = new VisitorApi(BASE_URL);

/** Creates a client that gets its tokens with a sign-in or guest `session`. Passing `firstToken` saves one request. */
export function clientFor(session: string, firstToken?: string): CarillonClient {
  const unused = firstToken ? [firstToken] : [];
  const options: ClientOptions = {
    url: BASE_URL,
    token: () => unused.pop() ?? visitors.token(session),
    videoOnDemand: true,
    preferredDevices,
  };
  return new CarillonClient(options);
}

/** The user who is signed in, if anyone is. */
class Account {
  client: CarillonClient | undefined;
  loading = false;
  readonly #listeners = new Set<() => void>();

  constructor() {
    const session = browserStorage.getItem(KEY);
    if (session) void this.#restore(session);
  }

  on(_name: 'change', listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async signIn({ session, token }: Admission): Promise<void> {
    await this.#connect(session, token);
    browserStorage.setItem(KEY, session);
  }

  /** A new access token, for the console's REST requests. */
  token(): Promise<string> {
    return visitors.token(browserStorage.getItem(KEY) ?? '');
  }

  async signOut(): Promise<void> {
    if (this.client) await turnPushOff(this.client);
    const session = browserStorage.getItem(KEY);
    if (session) await visitors.signOut(session);
    browserStorage.removeItem(KEY);
    await this.client?.close();
  }

  async #restore(session: string): Promise<void> {
    this.loading = true;
    try {
      await this.#connect(session);
    } catch (error) {
      if (isError(error, 'disconnected', 'unavailable'))
        return void setTimeout(() => void this.#restore(session), RETRY_MS);
      browserStorage.removeItem(KEY);
      this.#set(undefined);
    }
  }

  async #connect(session: string, token?: string): Promise<void> {
    const client = clientFor(session, token);
    await client.connect();
    client.on('state', (state) => state === 'closed' && this.#set(undefined));
    this.#set(client);
  }

  #set(client: CarillonClient | undefined): void {
    this.client = client;
    this.loading = false;
    for (const listener of this.#listeners) listener();
  }
}

export const account: Account = new Account();
