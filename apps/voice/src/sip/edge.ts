import { randomBytes } from 'node:crypto';
import { SIP, type SipParty, type SipFinalResponse } from '@carillon/protocol/internal';
import type { NodeContext } from '../node/context.js';
import { CallIn } from './call/call-in.js';
import { CallOut } from './call/call-out.js';
import { sayFarewell } from './call/farewell.js';
import { readSdp } from './call/sdp.js';
import { refuseIfTooBrief } from './call/session.js';
import type { CallContext, SipCall } from './call/sip-call.js';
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

/** A NAT forgets a silent UDP flow after about a minute, and a registration is all that keeps it. */
const REGISTRATION_SEC = { usual: 3600, behindNat: 45 };

export interface Host {
  /** Whether the node takes another line. */
  hasRoom: () => boolean;
  isDraining: () => boolean;
  /** A call in has become a line of this node's. */
  arrived: (sid: string) => void;
}

/** The node's SIP user agent. Whether a peer may call or register is for the API to say. */
export class Edge {
  readonly #context: CallContext;
  readonly #host: Host;
  readonly #registrations: Registrations;
  /** By their line's sid. */
  readonly #calls = new Map<string, SipCall>();
  /** The lines that are being ended for a node that has gone. */
  readonly #orphans = new Set<string>();

  constructor(node: NodeContext, transports: Transports, host: Host) {
    const core = {
      request: (transaction: ServerTransaction): void => this.#handle(transaction),
      knows: (request: ServerTransaction['request']): boolean =>
        this.#context.sessions.has(dialogKeyOf(request)),
      ack: (ack: ServerTransaction['request']): void =>
        this.#context.sessions.get(dialogKeyOf(ack))?.acknowledge(ack),
    };
    const transactions = new Transactions(transports, core, node.log);
    transports.onMessage = (bytes, flow) => transactions.receive(bytes, flow);
    const refusalOf = (ip: string): Error | undefined =>
      node.outbound.refusalOf(ip) ?? refusalFrom(node.addresses.listen, ip);
    const network = { transactions, directory: { ...DNS, refusalOf } };
    this.#registrations = new Registrations(node, network, host.isDraining);
    const registrarOf: CallContext['registrarOf'] = (sid) => this.#registrations.registrarOf(sid);
    this.#context = { ...node, network, sessions: new Map(), registrarOf };
    this.#host = host;
  }

  /** Brings a line's call in line with what the API says of it. */
  follow(sid: string, party: SipParty): void {
    const { attempt, dialog } = party;
    const known = this.#calls.get(sid);
    if (known?.attempt === attempt) return known.follow(party);
    known?.hangUp(null);
    if (attempt > 0)
      this.#calls
        .set(sid, new CallOut(this.#context, sid, attempt, dialog))
        .get(sid)
        ?.follow(party);
    else if (!this.#orphans.has(sid)) sayFarewell(this.#context, sid, attempt, dialog);
    if (attempt === 0) this.#orphans.add(sid);
  }

  /** For a line whose port has had no packet for too long. */
  silenced(sid: string): void {
    this.#calls
      .get(sid)
      ?.fail(`No sound arrived for ${this.#context.settings.CARILLON_SIP_SILENCE_SEC} seconds.`);
  }

  /** For a line whose unanswered callee is sending sound. */
  heard(sid: string): void {
    const call = this.#calls.get(sid);
    if (call instanceof CallOut) call.heard();
  }

  /** Takes keys that came in RTP. False for a line that has no SIP call. */
  takeDigits(sid: string, digits: string): boolean {
    this.#calls.get(sid)?.reportDigits(digits, 'rtp');
    return this.#calls.has(sid);
  }

  drop(sid: string, status: string | null): void {
    this.#calls.get(sid)?.hangUp(status);
    this.#calls.delete(sid);
    this.#orphans.delete(sid);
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
    if (request.method === 'REGISTER') return this.#consult(transaction, this.#register(transaction));
    if (request.to.params.has('tag') || request.method === 'BYE')
      return transaction.respond(481, 'Call/Transaction Does Not Exist');
    if (request.method !== 'INVITE' && request.method !== 'OPTIONS')
      return transaction.respond(405, 'Method Not Allowed', [ALLOW]);
    const replaces = request.method === 'INVITE' ? request.headers.get('replaces') : undefined;
    if (replaces === undefined && !this.#host.hasRoom())
      return transaction.respond(503, 'Service Unavailable');
    if (request.method === 'OPTIONS')
      return transaction.respond(200, 'OK', [ALLOW, SUPPORTED, ['Accept', 'application/sdp']]);
    const offer = sdpOf(request);
    if (offer !== undefined && !readSdp(offer)) return transaction.respond(488, 'Not Acceptable Here');
    if (refuseIfTooBrief(transaction)) return;
    this.#consult(
      transaction,
      replaces === undefined ? this.#invite(transaction) : this.#replace(transaction, replaces),
    );
  }

  #consult(transaction: ServerTransaction, asking: Promise<SipFinalResponse | undefined>): void {
    asking
      .then((verdict) => verdict && transaction.respond(verdict.status, verdict.reason, verdict.headers))
      .catch((err: unknown) => {
        this.#context.log.warn(
          { err, peer: transaction.request.flow.ip },
          `the API did not judge a SIP ${transaction.request.method}`,
        );
        transaction.respond(503, 'Service Unavailable');
      });
  }

  #asker({ request: { flow, headers, from } }: ServerTransaction): {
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
    const call = new CallIn(this.#context, sid, transaction);
    // The line's first sound can come before the verdict does.
    this.#calls.set(sid, call);
    let verdict: SipFinalResponse | undefined;
    try {
      verdict = await this.#context.bus.request(SIP.invite, '', {
        ...this.#asker(transaction),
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
      if (verdict?.status !== 200) this.#calls.delete(sid);
    }
    if (verdict.status !== 200) return verdict;
    call.watch();
    this.#host.arrived(sid);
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
    const verdict = await this.#context.bus.request(SIP.replace, '', {
      ...this.#asker(transaction),
      sid: call.sid,
    });
    if (verdict.status !== 200) return verdict;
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
      ...this.#asker(transaction),
      node_id: this.#context.nodeId,
      contacts,
    });
  }
}
