// SIP dialogs (RFC 3261, section 12).
import type { Flow, SipDialog } from '@carillon/protocol/internal';
import { formatUri, parseUri } from '@carillon/service';
import { type Header, Headers, parseAddress } from '../message/headers.js';
import type { Request, RequiredHeaders, Response } from '../message/message.js';
import type { IncomingResponse } from '../transaction/client.js';
import { isBehindNat, type ServerTransaction } from '../transaction/server.js';
import type { Transactions } from '../transaction/transactions.js';
import { locate, type Resolver } from '../transport/locate.js';
import type { TransportLayer } from '../transport/transports.js';
import { authorize, type Login } from './authorize.js';
import { isReliable } from './reliable-responses.js';

export interface SipStack {
  transactions: Transactions;
  resolver: Resolver;
}

export const SDP: Header = ['Content-Type', 'application/sdp'];

/** This node's URI for the transport of a flow. */
export function ownUri(
  transportLayer: TransportLayer,
  { transport }: Flow,
  user = 'carillon',
  more: Header[] = [],
): string {
  const params = new Map([...(transport === 'udp' ? [] : [['transport', transport] as const]), ...more]);
  return formatUri({ user, ...transportLayer.sentBy(transport), params });
}

/** `peerUri` is the Request-URI or the peer's own Contact. Where that is `sips:`, this must be too (section 8.1.1.8). */
export function contactOf(transportLayer: TransportLayer, flow: Flow, peerUri: string): Header {
  const secure = flow.transport === 'tls' && /^sips:/i.test(peerUri);
  const uri = secure
    ? formatUri({ secure, user: 'carillon', ...transportLayer.sentBy('tls') })
    : ownUri(transportLayer, flow);
  return ['Contact', `<${uri}>`];
}

/** The Route that takes a first request through an outbound proxy (section 8.1.2). */
export function routeThrough(proxy: string | undefined): Header[] {
  const uri = parseUri(proxy ?? '');
  return uri ? [['Route', `<${formatUri({ ...uri, params: uri.params.set('lr', '') })}>`]] : [];
}

function targetOf({ headers }: Request | Response): string | undefined {
  return parseAddress(headers.list('contact')[0] ?? '')?.uri;
}

/** The `Dialog.key` that an incoming request belongs to. */
export function dialogKeyOf({ callId, to, from }: RequiredHeaders): string {
  return [callId, to.params.get('tag'), from.params.get('tag')].join(' ');
}

export class Dialog {
  readonly state: SipDialog;
  readonly login: Login | undefined;
  readonly #stack: SipStack;
  /** The last reliable provisional response, and the number of its INVITE. */
  #provisional: { rseq: number; cseq: number } | undefined;

  constructor(stack: SipStack, state: SipDialog, login?: Login) {
    this.#stack = stack;
    this.state = state;
    this.login = login;
  }

  static answering(stack: SipStack, { request, tag }: ServerTransaction): Dialog {
    const { headers, callId, flow, from } = request;
    return new Dialog(stack, {
      call_id: callId,
      local: `${headers.get('to')};tag=${tag}`,
      remote: headers.get('from') ?? '',
      target: targetOf(request) ?? from.uri,
      routes: headers.list('record-route'),
      sequence: 0,
      flow,
      behind_nat: isBehindNat(request),
    });
  }

  static calling(
    stack: SipStack,
    invite: Request,
    answer: IncomingResponse,
    peer: Pick<SipDialog, 'flow' | 'behind_nat'>,
    login?: Login,
  ): Dialog {
    const state = {
      call_id: answer.callId,
      local: invite.headers.get('from') ?? '',
      remote: answer.headers.get('to') ?? '',
      target: targetOf(answer) ?? invite.uri,
      routes: answer.headers.list('record-route').reverse(),
      sequence: answer.cseq.number,
    };
    return new Dialog(stack, { ...state, ...peer }, login);
  }

  get key(): string {
    const { call_id, local, remote } = this.state;
    return [call_id, ...[local, remote].map((party) => parseAddress(party)?.params.get('tag'))].join(' ');
  }

  get contact(): Header {
    return contactOf(this.#stack.transactions.transportLayer, this.state.flow, this.state.target);
  }

  retarget(message: Request | Response): void {
    this.state.target = targetOf(message) ?? this.state.target;
  }

  /** The 2xx replaces the route set of an early dialog (section 13.2.2.4). */
  confirm(answer: IncomingResponse): void {
    this.state.routes = answer.headers.list('record-route').reverse();
  }

  /** Sends the PRACK that a provisional response asks for. False for a repeat, or one out of order (RFC 3262, section 4). */
  handleProvisional(response: IncomingResponse): boolean {
    if (!isReliable(response)) return true;
    const [rseq, cseq] = [Number(response.headers.get('rseq')), response.cseq.number];
    if (this.#provisional?.cseq === cseq && rseq !== this.#provisional.rseq + 1) return false;
    this.#provisional = { rseq, cseq };
    this.retarget(response);
    void this.request('PRACK', [['RAck', `${rseq} ${cseq} INVITE`]]);
    return true;
  }

  /** Returns the final response, or undefined if none came. It answers one challenge, and ACKs a 2xx to an INVITE. */
  async request(
    method: string,
    headers: Header[] = [],
    body = '',
    challenged = false,
  ): Promise<IncomingResponse | undefined> {
    const flow = await this.#nextHop();
    const request = this.#build(method, ++this.state.sequence, headers, body);
    const { promise, resolve } = Promise.withResolvers<IncomingResponse | undefined>();
    let acknowledging: Promise<() => void> | undefined;
    this.#stack.transactions.send(request, flow, {
      failure: () => resolve(undefined),
      response: (response) => {
        if (response.status < 200 && method === 'INVITE') this.handleProvisional(response);
        if (response.status < 200) return;
        if (acknowledging) void acknowledging.then((again) => again());
        else if (method === 'INVITE' && response.status < 300)
          acknowledging = this.acknowledge(request, response);
        resolve(response);
      },
    });
    const response = await promise;
    const credentials = response && !challenged && authorize(request, response, this.login);
    return credentials ? this.request(method, [...headers, credentials], body, true) : response;
  }

  /** Sends the ACK of a 2xx, and returns a function that resends it. */
  async acknowledge(invite: Request, answer: IncomingResponse): Promise<() => void> {
    const credentialHeaders = invite.headers.entries.filter(([name]) => name.endsWith('Authorization'));
    this.retarget(answer);
    return this.#stack.transactions.sendAck(
      this.#build('ACK', answer.cseq.number, credentialHeaders, ''),
      await this.#nextHop(),
    );
  }

  /** Section 12.2.1.1, including strict routing. */
  #build(method: string, sequence: number, extra: Header[], body: string): Request {
    const { call_id, local, remote, target, routes } = this.state;
    const first = parseAddress(routes[0] ?? '')?.uri;
    const strict = first !== undefined && parseUri(first)?.params.has('lr') === false;
    const path = strict ? [...routes.slice(1), `<${target}>`] : routes;
    const own: Header[] = [
      ['From', local],
      ['To', remote],
      ['Call-ID', call_id],
      ['CSeq', `${sequence} ${method}`],
    ];
    return {
      method,
      uri: strict ? first : target,
      headers: new Headers([...path.map((route): Header => ['Route', route]), ...own, ...extra]),
      body,
    };
  }

  /**
   * The first route, or else the target. The dialog's own flow is used behind a NAT, while its connection is open, or
   * if the URI does not resolve.
   */
  async #nextHop(): Promise<Flow> {
    const { routes, target, flow, behind_nat } = this.state;
    const { transactions, resolver } = this.#stack;
    const uri = parseUri(parseAddress(routes[0] ?? '')?.uri ?? target);
    if (!uri || (flow.transport === 'udp' ? behind_nat : transactions.transportLayer.isOpen(flow)))
      return flow;
    // A dialog that began over TLS stays on TLS.
    const flows = await locate({ ...uri, secure: uri.secure || flow.transport === 'tls' }, resolver).catch(
      () => [],
    );
    return flows.find(({ ip }) => ip === flow.ip) ?? flows[0] ?? flow;
  }
}
