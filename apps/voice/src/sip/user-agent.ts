import { randomBytes } from 'node:crypto';
import { SIP, type SipFinalResponse, type SipParty } from '@carillon/protocol/internal';
import { Handovers } from './call/handovers.js';
import { InboundCall } from './call/inbound-call.js';
import { rejectIfIntervalTooSmall } from './call/invite-session.js';
import { endLostCall } from './call/lost-call.js';
import { OutboundCall } from './call/outbound-call.js';
import { readSdp } from './call/sdp.js';
import type { CallContext, SipCall } from './call/sip-call.js';
import type { SipContext } from './context.js';
import { ALLOW, EXTENSIONS, SUPPORTED } from './dialog/capabilities.js';
import { dialogKeyOf } from './dialog/dialog.js';
import { parseReplaces } from './dialog/replaces.js';
import { parseAddress } from './message/headers.js';
import { customHeaders, diversionsIn, sdpOf } from './message/message.js';
import { Registrations } from './registration/registrations.js';
import { isBehindNat, type ServerTransaction } from './transaction/server.js';
import { Transactions } from './transaction/transactions.js';
import { DNS, refusalFrom } from './transport/locate.js';
import type { Transports } from './transport/transports.js';

/** A NAT drops an idle UDP mapping after about a minute, and only the device's REGISTERs keep it open. */
const REGISTRATION_SEC = { usual: 3600, behindNat: 45 };

export interface UserAgentHost {
  /** Whether the node accepts another call. */
  hasCapacity: () => boolean;
  isDraining: () => boolean;
  /** The API has assigned to this node a call that has come in, or that it has taken over. */
  onAssigned: (sid: string) => void;
}

/** The node's SIP user agent. The API decides whether a peer may call or register. */
export class UserAgent {
  readonly #context: CallContext;
  readonly #host: UserAgentHost;
  readonly #registrations: Registrations;
  /** By TwiML call sid. */
  readonly #calls = new Map<string, SipCall>();
  /** The sids for which `endLostCall` has been called, so that it is called once. */
  readonly #lostCalls = new Set<string>();

  constructor(node: SipContext, transports: Transports, host: UserAgentHost) {
    const transactionUser = {
      request: (transaction: ServerTransaction): void => this.#handle(transaction),
      hasDialog: (request: ServerTransaction['request']): boolean =>
        this.#context.sessions.has(dialogKeyOf(request)),
      ack: (ack: ServerTransaction['request']): void =>
        this.#context.sessions.get(dialogKeyOf(ack))?.acknowledge(ack),
    };
    const transactions = new Transactions(transports, transactionUser, node.log);
    transports.onMessage = (bytes, flow) => transactions.receive(bytes, flow);
    const refusalOf = (ip: string): Error | undefined =>
      node.outbound.refusalOf(ip) ?? refusalFrom(node.addresses.listen, ip);
    const stack = { transactions, resolver: { ...DNS, refusalOf } };
    this.#registrations = new Registrations(node, stack, host.isDraining);
    const registrarOf: CallContext['registrarOf'] = (sid) => this.#registrations.registrarOf(sid);
    this.#context = { ...node, stack, sessions: new Map(), registrarOf };
    this.#host = host;
    new Handovers(this.#context, this.#calls, host.onAssigned).listen();
  }

  /** Reconciles a TwiML call's SIP call with its `SipParty`. */
  apply(sid: string, party: SipParty): void {
    const { attempt, dialog } = party;
    const known = this.#calls.get(sid);
    if (known?.attempt === attempt) return known.apply(party);
    known?.hangUp(null);
    if (attempt > 0)
      this.#calls
        .set(sid, new OutboundCall(this.#context, sid, attempt, dialog))
        .get(sid)
        ?.apply(party);
    else if (!this.#lostCalls.has(sid)) endLostCall(this.#context, sid, attempt, dialog);
    if (attempt === 0) this.#lostCalls.add(sid);
  }

  onRtpTimeout(sid: string): void {
    this.#calls
      .get(sid)
      ?.fail(`No sound arrived for ${this.#context.settings.CARILLON_SIP_SILENCE_SEC} seconds.`);
  }

  onEarlyMedia(sid: string): void {
    const call = this.#calls.get(sid);
    if (call instanceof OutboundCall) call.onEarlyMedia();
  }

  /** Returns false if the TwiML call has no SIP call. */
  handleRtpDigits(sid: string, digits: string): boolean {
    this.#calls.get(sid)?.reportDigits(digits, 'rtp');
    return this.#calls.has(sid);
  }

  /** `status` is the TwiML call's final status, or null if it has moved to another node. */
  drop(sid: string, status: string | null): void {
    const call = this.#calls.get(sid);
    if (status === null && call?.session?.handedOver) call.forget();
    else call?.hangUp(status);
    this.#calls.delete(sid);
    this.#lostCalls.delete(sid);
  }

  /** Ends every call and removes every registration, for a node that is stopping. */
  async close(): Promise<void> {
    for (const call of this.#calls.values()) call.fail('The voice node was stopped.');
    await this.#registrations.close();
  }

  #handle(transaction: ServerTransaction): void {
    const { request } = transaction;
    const unsupported = request.headers
      .list('require')
      .filter((option) => !EXTENSIONS.includes(option.toLowerCase()));
    if (unsupported.length > 0)
      return transaction.respond(420, 'Bad Extension', [['Unsupported', unsupported.join(', ')]]);
    const session = this.#context.sessions.get(dialogKeyOf(request));
    if (session) return session.handle(transaction);
    const early =
      request.to.params.has('tag') && this.#calls.values().find((call) => call.isEarlyDialogOf(request));
    if (early) return early.handleEarly(transaction);
    if (request.method === 'REGISTER')
      return this.#respondWhenDecided(transaction, this.#register(transaction));
    if (request.to.params.has('tag') || request.method === 'BYE')
      return transaction.respond(481, 'Call/Transaction Does Not Exist');
    if (request.method !== 'INVITE' && request.method !== 'OPTIONS')
      return transaction.respond(405, 'Method Not Allowed', [ALLOW]);
    const replaces = request.method === 'INVITE' ? request.headers.get('replaces') : undefined;
    if (replaces === undefined && !this.#host.hasCapacity())
      return transaction.respond(503, 'Service Unavailable');
    if (request.method === 'OPTIONS')
      return transaction.respond(200, 'OK', [ALLOW, SUPPORTED, ['Accept', 'application/sdp']]);
    const offer = sdpOf(request);
    if (offer !== undefined && !readSdp(offer)) return transaction.respond(488, 'Not Acceptable Here');
    if (rejectIfIntervalTooSmall(transaction)) return;
    this.#respondWhenDecided(
      transaction,
      replaces === undefined ? this.#invite(transaction) : this.#replace(transaction, replaces),
    );
  }

  #respondWhenDecided(transaction: ServerTransaction, decision: Promise<SipFinalResponse | undefined>): void {
    decision
      .then((decision) => decision && transaction.respond(decision.status, decision.reason, decision.headers))
      .catch((err: unknown) => {
        this.#context.log.warn(
          { err, peer: transaction.request.flow.ip },
          `the API gave no decision on a SIP ${transaction.request.method}`,
        );
        transaction.respond(503, 'Service Unavailable');
      });
  }

  #requesterOf({ request: { flow, headers, from } }: ServerTransaction): {
    node: string;
    flow: typeof flow;
    from: string;
    authorization: string[];
  } {
    return {
      node: this.#context.incarnation,
      flow,
      from: from.uri,
      authorization: [...headers.lines('authorization'), ...headers.lines('proxy-authorization')],
    };
  }

  async #invite(transaction: ServerTransaction): Promise<SipFinalResponse | undefined> {
    const { request } = transaction;
    const sid = `CA${randomBytes(16).toString('hex')}`;
    const call = new InboundCall(this.#context, sid, transaction);
    // The call's first `MediaSpec` can arrive before the reply does.
    this.#calls.set(sid, call);
    let decision: SipFinalResponse | undefined;
    try {
      decision = await this.#context.bus.request(SIP.invite, '', {
        ...this.#requesterOf(transaction),
        sid,
        uri: request.uri,
        to: request.to.uri,
        called: parseAddress(request.headers.get('p-called-party-id') ?? '')?.uri,
        diversions: diversionsIn(request),
        from_name: request.from.name,
        call_id: request.callId,
        headers: customHeaders(request),
      });
    } finally {
      if (decision?.status !== 200) this.#calls.delete(sid);
    }
    if (decision.status !== 200) return decision;
    call.watch();
    this.#host.onAssigned(sid);
    return undefined;
  }

  /** RFC 3891, section 3. */
  async #replace(transaction: ServerTransaction, header: string): Promise<SipFinalResponse | undefined> {
    const refusal = (status: number, reason: string): SipFinalResponse => ({ status, reason, headers: [] });
    const replaces = parseReplaces(header);
    if (!replaces) return refusal(400, 'Replaces Is Wrong');
    const session = this.#context.sessions.get([replaces.callId, ...replaces.tags].join(' '));
    const call = session && this.#calls.values().find((one) => one.hasSession(session));
    if (!call) return refusal(481, 'Call/Transaction Does Not Exist');
    if (replaces.earlyOnly) return refusal(486, 'Busy Here');
    const decision = await this.#context.bus.request(SIP.replace, '', {
      ...this.#requesterOf(transaction),
      sid: call.sid,
    });
    if (decision.status !== 200) return decision;
    call.replace(transaction, session);
    return undefined;
  }

  /** RFC 3261, section 10.3. */
  #register(transaction: ServerTransaction): Promise<SipFinalResponse> {
    const { request } = transaction;
    const longest =
      request.flow.transport === 'udp' && isBehindNat(request)
        ? REGISTRATION_SEC.behindNat
        : REGISTRATION_SEC.usual;
    const contacts = request.headers.list('contact').flatMap((value) => {
      const contact = value === '*' ? { uri: value, params: new Map<string, string>() } : parseAddress(value);
      const asked = /^\d+$/.exec(contact?.params.get('expires') ?? request.headers.get('expires') ?? '')?.[0];
      return contact ? [{ uri: contact.uri, seconds: Math.min(longest, Number(asked ?? longest)) }] : [];
    });
    return this.#context.bus.request(SIP.register, '', {
      ...this.#requesterOf(transaction),
      node_id: this.#context.nodeId,
      contacts,
    });
  }
}
