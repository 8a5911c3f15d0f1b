// The REST client of the operator console.
import type * as wire from '@carillon/protocol';
import { http, type HttpRequest, rootOf } from './connection/http.js';
import type { Camel } from './core/model.js';

type Result<Name extends wire.RouteName> = Promise<Camel<wire.RouteOutput<Name>>>;

export type FleetNode = Awaited<Result<'listNodes'>>['nodes'][number];
/** A call with its account and its media paths. */
export type OperatorCall = Camel<wire.OverseenCall>;
/** An event, push, webhook or alert in a call's timeline. */
export type TimelineEntry = Camel<wire.Moment>;
/** @deprecated Use `OperatorCall`. */
export type OverseenCall = OperatorCall;
/** @deprecated Use `TimelineEntry`. */
export type Moment = TimelineEntry;
export type SipTrunk = Camel<wire.SipTrunk>;
export type SipAddress = Camel<wire.SipAddress>;

export interface Application {
  readonly sid: string;
  readonly friendlyName: string | null;
  readonly voiceUrl: string | null;
  readonly voiceFallbackUrl: string | null;
  readonly statusCallback: string | null;
}

export interface Alert {
  readonly sid: string;
  readonly callSid: string;
  readonly errorCode: string;
  readonly messageDate: string;
  readonly messageText: string;
}

export interface Telephony {
  readonly applications: readonly Application[];
  readonly addresses: readonly SipAddress[];
  readonly trunks: readonly SipTrunk[];
  /** The 20 most recent. */
  readonly alerts: readonly Alert[];
}

const TOKEN_CACHE_MS = 60_000;

/** Needs the access token of a signed-in administrator. */
export class OperatorApi {
  readonly #url: string;
  readonly #source: () => Promise<string>;
  #cachedToken: { token: string; until: number } | undefined;

  /** `url` defaults to the page's origin. */
  constructor({ url, token }: { url?: string; token: () => Promise<string> }) {
    this.#url = rootOf(url);
    this.#source = token;
  }

  nodes(): Result<'listNodes'> {
    return this.#send('/v1/operator/nodes');
  }

  drain(nodeId: string): Result<'drainNode'> {
    return this.#send(`/v1/operator/nodes/${encodeURIComponent(nodeId)}/drain`, { body: {} });
  }

  accounts(): Result<'listAccounts'> {
    return this.#send('/v1/operator/accounts');
  }

  calls(state: 'live' | 'finished', cursor?: string): Result<'overseeCalls'> {
    return this.#send(`/v1/operator/calls?${new URLSearchParams({ state, ...(cursor && { cursor }) })}`);
  }

  /** `id` is the call's id, or the SID of one of its legs. */
  timeline(id: string): Result<'getTimeline'> {
    return this.#send(`/v1/operator/calls/${encodeURIComponent(id)}`);
  }

  async telephony(account: string): Promise<Telephony> {
    const [applications, { addresses }, { trunks }, { notifications }] = await Promise.all([
      this.#applications(account),
      this.#sendAs<Awaited<Result<'listSipAddresses'>>>(account, '/v1/sip/addresses'),
      this.#sendAs<Awaited<Result<'listSipTrunks'>>>(account, '/v1/sip/trunks'),
      this.#sendAs<{ notifications: Alert[] }>(account, twilioPath(account, 'Notifications?PageSize=20')),
    ]);
    return { applications, addresses, trunks, alerts: notifications };
  }

  /** `fields` uses Twilio's parameter names, such as `VoiceUrl`. Without a `sid`, creates the application. */
  async saveApplication(
    account: string,
    sid: string | undefined,
    fields: Record<string, string>,
  ): Promise<void> {
    await this.#sendAs(account, twilioPath(account, `Applications${sid ? `/${sid}` : ''}`), {
      body: new URLSearchParams(fields),
    });
  }

  async saveAddress(account: string, body: wire.RouteInput<'setSipAddress'>): Promise<void> {
    await this.#sendAs(account, '/v1/sip/addresses', { body });
  }

  async saveTrunk(
    account: string,
    sid: string | undefined,
    body: wire.RouteInput<'createSipTrunk'>,
  ): Promise<void> {
    await this.#sendAs(account, `/v1/sip/trunks${sid ? `/${sid}` : ''}`, {
      body,
      method: sid ? 'PATCH' : 'POST',
    });
  }

  /** Deletes an application, an address or a trunk. */
  async delete(account: string, sid: string): Promise<void> {
    const list = sid.startsWith('AP')
      ? twilioPath(account, 'Applications')
      : `/v1/sip/${sid.startsWith('TK') ? 'trunks' : 'addresses'}`;
    await this.#sendAs(account, `${list}/${encodeURIComponent(sid)}`, { method: 'DELETE' });
  }

  async #applications(account: string): Promise<Application[]> {
    const all: Application[] = [];
    for (let path: string | null = twilioPath(account, 'Applications?PageSize=1000'); path;) {
      const page: { applications: Application[]; nextPageUri: string | null } = await this.#sendAs(
        account,
        path,
      );
      all.push(...page.applications);
      path = page.nextPageUri;
    }
    return all;
  }

  #sendAs<Reply>(account: string, path: string, request: HttpRequest = {}): Promise<Reply> {
    return this.#send(path, { ...request, headers: { 'carillon-account': account } });
  }

  async #send<Reply>(path: string, request: HttpRequest = {}): Promise<Reply> {
    if (!this.#cachedToken || this.#cachedToken.until < Date.now())
      this.#cachedToken = { token: await this.#source(), until: Date.now() + TOKEN_CACHE_MS };
    return http(this.#url + path, { ...request, token: this.#cachedToken.token });
  }
}

function twilioPath(account: string, rest: string): string {
  return `/2010-04-01/Accounts/${encodeURIComponent(account)}/${rest}`;
}
