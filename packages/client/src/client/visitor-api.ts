import type { RouteInput, RouteOutput } from '@carillon/protocol';
import { http } from '../connection/http.js';
import type { Camel } from '../core/model.js';
import type { DefaultRole } from './directory.js';

export type Admission = Camel<RouteOutput<'signIn'>>;

/** Gets access tokens without an integrator's backend: for guests, and for users with a password or single sign-on. */
export class VisitorApi {
  readonly #url: string;

  /** `url` defaults to the page's origin. */
  constructor(url = '') {
    this.#url = url.replace(/\/+$/, '');
  }

  config(): Promise<Camel<RouteOutput<'getConfig'>>> {
    return this.#send('/v1/config');
  }

  createMeeting(
    name: string,
    { defaultRole }: { defaultRole?: DefaultRole | undefined } = {},
  ): Promise<Camel<RouteOutput<'createMeeting'>>> {
    return this.#send('/v1/meetings', { name, default_role: defaultRole });
  }

  meeting(code: string): Promise<Camel<RouteOutput<'getMeeting'>>> {
    return this.#send(`/v1/meetings/${encodeURIComponent(code)}`);
  }

  admitGuest(code: string, name: string): Promise<Admission> {
    return this.#send(`/v1/meetings/${encodeURIComponent(code)}/guests`, { name });
  }

  signUp(user: RouteInput<'signUp'>): Promise<Admission> {
    return this.#send('/v1/auth/sign-up', user);
  }

  signIn(user: RouteInput<'signIn'>): Promise<Admission> {
    return this.#send('/v1/auth/sign-in', user);
  }

  /**
   * Store `ticket` in this browser only, as in `sessionStorage`, and navigate to `url`. `finishSso` needs the ticket.
   */
  startSso(): Promise<RouteOutput<'startSso'>> {
    return this.#send('/v1/auth/sso', {});
  }

  finishSso(ticket: string, query: string): Promise<Admission> {
    return this.#send('/v1/auth/sso/finish', { ticket, query });
  }

  async token(session: string): Promise<string> {
    return (await this.#send<RouteOutput<'refreshToken'>>('/v1/auth/token', { session })).token;
  }

  async signOut(session: string): Promise<void> {
    await this.#send('/v1/auth/sign-out', { session });
  }

  #send<Result>(path: string, body?: object): Promise<Result> {
    return http(this.#url + path, { body });
  }
}
