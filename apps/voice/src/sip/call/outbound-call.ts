import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode } from '@carillon/protocol';
import { type Flow, SIP, type SipDialog, type SipRoute } from '@carillon/protocol/internal';
import { parseUri } from '@carillon/service';
import { authorize, isStale } from '../dialog/authorize.js';
import { Dialog } from '../dialog/dialog.js';
import { isReliable } from '../dialog/reliable-responses.js';
import { DEFAULT_INTERVAL_SEC, granted } from '../dialog/session-timer.js';
import type { Header } from '../message/headers.js';
import { customHeaders, type Request, type RequiredHeaders, sdpOf } from '../message/message.js';
import type { ClientTransaction, IncomingResponse } from '../transaction/client.js';
import { newTag } from '../transaction/server.js';
import { locate, preferring } from '../transport/locate.js';
import { buildInvite, redirectionIn } from './invite.js';
import { endLostCall } from './lost-call.js';
import type { SdpNegotiator } from './sdp-negotiator.js';
import { type CallContext, SipCall } from './sip-call.js';

/** How long to wait for any response, if there is another address or route to try. */
const FAILOVER_MS = 4000;
/** How long after a 180 the callee may be silent before the caller hears ringback again. */
const QUIET_MS = 1000;
/** Audio this soon after a 180 may be the end of an announcement, delayed by the jitter buffer. */
const TAIL_MS = 500;
const MAX_RETRIES = 4;
const MAX_FORKS = 16;
/** RFC 3326. A phone that gets this in a CANCEL shows no missed call. */
const ELSEWHERE: Header = ['Reason', 'SIP;cause=200;text="Call completed elsewhere"'];

interface InviteAttempt {
  route: SipRoute;
  media: SdpNegotiator;
  /** The addresses left. The first is being tried. */
  flows: Flow[];
  /** Headers added after a 401, 407 or 422: digest credentials, and a longer session interval. */
  extra: Map<string, string>;
  retries: number;
}

/** Digest credentials are valid for one request to one server. */
function withoutCredentials({ extra }: InviteAttempt): InviteAttempt['extra'] {
  return new Map([...extra].filter(([name]) => !name.endsWith('Authorization')));
}

/** A call to a SIP peer, by one route. */
export class OutboundCall extends SipCall {
  readonly #callId = `${newTag()}${newTag()}`;
  readonly #tag = newTag();
  /** By dialog key: the function that resends the ACK of that dialog's 2xx. */
  readonly #acknowledged = new Map<string, Promise<() => void>>();
  /** By dialog key: the early dialogs, each with the last SDP that it sent. */
  readonly #early = new Map<string, { dialog: Dialog; sdp?: string }>();
  /** The early dialog whose SDP the RTP port is using. */
  #earlyMedia: Dialog | undefined;
  #sequence = 0;
  #current: ClientTransaction | undefined;
  #stage: 'ringing' | 'early' | undefined;
  #quiet: { timer: NodeJS.Timeout; since: number } | undefined;

  /** `dialog` is set if the call was answered on a node that has since been lost. */
  constructor(context: CallContext, sid: string, attempt: number, dialog: SipDialog | null) {
    super(context, sid, attempt);
    this.#start(dialog).catch(({ message }: Error) => this.fail(message));
  }

  isEarlyDialogOf({ callId, to }: RequiredHeaders): boolean {
    return !this.ended && !this.session && callId === this.#callId && to.params.get('tag') === this.#tag;
  }

  /** Audio stops the caller's local ringback, and SDP alone does not (RFC 3960, section 3.2). */
  onEarlyMedia(): void {
    const isTail = this.#quiet !== undefined && performance.now() - this.#quiet.since < TAIL_MS;
    if (this.#earlyMedia && !isTail) this.#enter('early');
  }

  protected endUnanswered(status: string | null): void {
    this.#current?.cancel(status === 'completed' ? [ELSEWHERE] : []);
  }

  async #start(dialog: SipDialog | null): Promise<void> {
    const route = await this.#askForRoute();
    if (this.ended) return;
    if (!route) return endLostCall(this.context, this.sid, this.attempt, dialog);
    const flows = route.flow ? [route.flow] : await this.#locate(route);
    if (this.ended) return;
    const extra = new Map([['Session-Expires', String(DEFAULT_INTERVAL_SEC)]]);
    this.#invite({ route, media: await this.openMedia(route.srtp), flows, extra, retries: 0 });
  }

  /** The trunk's registrar comes first, since a carrier with several servers may accept calls only there. */
  async #locate({ uri, proxy, trunk_sid }: SipRoute): Promise<Flow[]> {
    const flows = await locate(parseUri(proxy ?? uri)!, this.context.stack.resolver);
    return preferring(this.context.registrarOf(trunk_sid), flows);
  }

  async #askForRoute(): Promise<SipRoute | null> {
    const { bus, incarnation: node } = this.context;
    for (; !this.ended; await sleep(250)) {
      try {
        return (await bus.request(SIP.route, '', { node, sid: this.sid, attempt: this.attempt })).route;
      } catch (error) {
        if (!hasCode(error, 'unavailable', 'internal')) throw error;
      }
    }
    return null;
  }

  #invite(invite: InviteAttempt): void {
    const { route, media, flows, extra } = invite;
    const { transactions } = this.context.stack;
    const flow = flows[0]!;
    if (this.ended) return;
    media.peerIp = flow.ip;
    const dialog = { callId: this.#callId, tag: this.#tag, sequence: ++this.#sequence };
    const request = buildInvite(transactions.transportLayer, {
      route,
      flow,
      ...dialog,
      extra,
      offer: media.offer(),
    });
    this.#early.clear();
    this.negotiated = undefined;

    const unreached = (why: string): void => {
      clearTimeout(failoverTimer);
      if (this.#current !== transaction) return;
      transaction.cancel();
      this.#tryNextAddress(invite, { fault: `${flow.ip}:${flow.port} was not reached. ${why}` });
    };
    const hasNextRoute = route.hurried;
    const failoverTimer =
      flows.length > 1 || hasNextRoute
        ? setTimeout(() => unreached('There was no response.'), FAILOVER_MS)
        : undefined;
    const transaction: ClientTransaction = transactions.send(request, flow, {
      failure: unreached,
      response: (response) => {
        clearTimeout(failoverTimer);
        const wanted = this.#current === transaction && !this.ended;
        if (response.status >= 200 && response.status < 300)
          this.#answered(invite, request, response, wanted);
        else if (wanted) this.#onResponse(invite, request, response);
      },
    });
    this.#current = transaction;
  }

  #onResponse(invite: InviteAttempt, request: Request, response: IncomingResponse): void {
    const { status } = response;
    if (status === 100) return;
    if (status < 200) return this.#progress(invite, request, response);
    const min = status === 422 && /^\d{1,6}/.exec(response.headers.get('min-se') ?? '')?.[0];
    const credentials = authorize(request, response, invite.route.login);
    const added: Header[] = min
      ? [
          ['Session-Expires', min],
          ['Min-SE', min],
        ]
      : credentials
        ? [credentials]
        : [];
    const futile = credentials && invite.extra.has(credentials[0]) && !isStale(response);
    if (added.length > 0 && !futile && invite.retries < MAX_RETRIES)
      return this.#invite({
        ...invite,
        extra: new Map([...(min ? withoutCredentials(invite) : invite.extra), ...added]),
        retries: invite.retries + 1,
      });
    const result = { code: status, headers: customHeaders(response), contacts: redirectionIn(response) };
    if (status === 503) this.#tryNextAddress(invite, result);
    else this.end({ ...result, call_id: this.#callId });
  }

  #progress(invite: InviteAttempt, request: Request, response: IncomingResponse): void {
    const fresh = this.#dialogOf(invite, request, response);
    if (!this.#early.has(fresh.key) && this.#early.size >= MAX_FORKS) return;
    const early = this.#early.get(fresh.key) ?? { dialog: fresh };
    this.#early.set(fresh.key, early);
    if (!early.dialog.handleProvisional(response)) return;
    const sdp = sdpOf(response);
    if (sdp !== undefined && sdp !== early.sdp && invite.media.accept(sdp)) {
      [early.sdp, this.#earlyMedia] = [sdp, early.dialog];
      if (isReliable(response)) this.negotiated = invite.media;
    }
    if (!this.#stage) this.#enter('ringing');
    // An announcement may be followed by a 180, after which the callee sends nothing.
    else if (response.status === 180)
      this.#quiet ??= {
        timer: setTimeout(() => this.#enter('ringing'), QUIET_MS).unref(),
        since: performance.now(),
      };
  }

  #enter(stage: 'ringing' | 'early'): void {
    clearTimeout(this.#quiet?.timer);
    this.#quiet = undefined;
    if (stage !== this.#stage && !this.ended && !this.session)
      this.report({ stage: (this.#stage = stage), call_id: this.#callId });
  }

  #dialogOf({ route, flows }: InviteAttempt, request: Request, response: IncomingResponse): Dialog {
    const peer = { flow: flows[0]!, behind_nat: route.flow !== undefined };
    return Dialog.calling(this.context.stack, request, response, peer, route.login);
  }

  /** RFC 3263, section 4.3. */
  #tryNextAddress(invite: InviteAttempt, result: { code?: number; fault?: string }): void {
    this.#current = undefined;
    if (invite.flows.length > 1)
      this.#invite({
        ...invite,
        flows: invite.flows.slice(1),
        extra: withoutCredentials(invite),
        retries: 0,
      });
    else this.end({ ...result, call_id: this.#callId });
  }

  /** Every 2xx is acknowledged. One that has crossed a CANCEL, or comes from a second fork, is then hung up (section 13.2.2.4). */
  #answered(invite: InviteAttempt, request: Request, response: IncomingResponse, wanted: boolean): void {
    const { route, media } = invite;
    const fresh = this.#dialogOf(invite, request, response);
    const known = this.#acknowledged.get(fresh.key);
    if (known) return void known.then((again) => again());
    // The early dialog is kept, since its PRACKs have used CSeq numbers.
    const early = this.#early.get(fresh.key);
    const dialog = early?.dialog ?? fresh;
    dialog.confirm(response);
    const acknowledging = dialog.acknowledge(request, response);
    this.#acknowledged.set(dialog.key, acknowledging);
    if (!wanted || this.session) return void acknowledging.then(() => dialog.request('BYE'));

    const sdp = sdpOf(response) ?? early?.sdp;
    // A repeat of the early answer must not undo an UPDATE that has come since.
    const unchanged = sdp === undefined || (dialog === this.#earlyMedia && sdp === early?.sdp);
    const usable = unchanged ? media.connected : media.accept(sdp);
    this.establish(dialog, media).startSessionTimer(granted(response));
    if (!usable)
      return void acknowledging.then(() =>
        this.fail(`The answer has no codec of the offer${route.srtp ? ', or no SRTP key' : ''}.`),
      );
    this.report({
      stage: 'answered',
      call_id: this.#callId,
      code: response.status,
      headers: customHeaders(response),
      dialog: dialog.state,
    });
  }
}
