import type { RouteOutput } from '@carillon/protocol';
import { http, rootOf } from '../connection/http.js';
import { Tokens, type TokenSource } from '../connection/tokens.js';
import type { Camel, Profile } from '../core/model.js';

export type AccountDetails = Camel<RouteOutput<'getOwnAccount'>>;

/** A signed-in user's own sessions, password and picture. Its token must come from `VisitorApi`. */
export class AccountApi {
  readonly #url: string;
  readonly #tokens: Tokens;

  /** `url` defaults to the page's origin. */
  constructor({ url, token }: { url?: string; token: TokenSource }) {
    this.#url = `${rootOf(url)}/v1/me`;
    this.#tokens = new Tokens(token);
  }

  details(): Promise<AccountDetails> {
    return this.#send('GET', '');
  }

  async endSession(id: string): Promise<void> {
    // An empty id would make this the route that ends them all.
    await this.#send('DELETE', `/sessions/${encodeURIComponent(id) || '-'}`);
  }

  async endOtherSessions(): Promise<void> {
    await this.#send('DELETE', '/sessions');
  }

  /** It also ends the user's other sessions. */
  async changePassword(current: string, password: string): Promise<void> {
    await this.#send('PUT', '/password', { current_password: current, password });
  }

  /** Takes a JPEG, PNG or WebP file within `LIMITS.pictureBytes` and `LIMITS.picturePixels`. */
  async setPicture(file: Uint8Array): Promise<Profile> {
    const data = btoa(Array.from(file, (byte) => String.fromCharCode(byte)).join(''));
    return (await this.#send<{ user: Profile }>('PUT', '/picture', { data })).user;
  }

  async deletePicture(): Promise<Profile> {
    return (await this.#send<{ user: Profile }>('DELETE', '/picture')).user;
  }

  /** Erases the user. It needs their password, if they have one. */
  async deleteAccount(password?: string): Promise<void> {
    await this.#send('POST', '/delete', { password });
  }

  async #send<Result>(method: string, path: string, body?: object): Promise<Result> {
    return http(this.#url + path, { method, body, token: await this.#tokens.fetch() });
  }
}
