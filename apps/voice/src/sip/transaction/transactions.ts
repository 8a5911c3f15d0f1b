import { isIPv6 } from 'node:net';
import type { Flow } from '@carillon/protocol/internal';
import type { Logger } from '@carillon/service';
import { Headers, parseVia } from '../message/headers.js';
import {
  parseMessage,
  type Request,
  type RequiredHeaders,
  serialize,
  SipSyntaxError,
} from '../message/message.js';
import type { TransportLayer } from '../transport/transports.js';
import { ClientTransaction, type Listener } from './client.js';
import { type IncomingRequest, newTag, ServerTransaction } from './server.js';

const MAX_SERVER_TRANSACTIONS = 50_000;
/** Counts new requests only. The excess is dropped, and a UDP peer retransmits it. */
const MAX_REQUESTS_PER_SECOND_PER_IP = 200;

export interface TransactionUser {
  request: (transaction: ServerTransaction) => void;
  /** Whether a request belongs to an established dialog. */
  hasDialog: (request: IncomingRequest) => boolean;
  /** The ACK of a 2xx, which belongs to no transaction. */
  ack: (request: IncomingRequest) => void;
}

/** Section 17.2.3. Call-ID and CSeq are included for RFC 2543 peers, whose branches are not unique. */
function serverKey({ via, callId, cseq }: RequiredHeaders, method: string): string {
  return [via.params.get('branch'), via.host, via.port, callId, cseq.number, method].join(' ');
}

/** The transaction layer (RFC 3261, section 17): it matches each message to its transaction. */
export class Transactions {
  readonly transportLayer: TransportLayer;
  readonly #transactionUser: TransactionUser;
  readonly #log: Logger;
  readonly #clients = new Map<string, ClientTransaction>();
  readonly #servers = new Map<string, ServerTransaction>();
  #window = { second: 0, counts: new Map<string, number>() };

  constructor(transportLayer: TransportLayer, transactionUser: TransactionUser, log: Logger) {
    this.transportLayer = transportLayer;
    this.#transactionUser = transactionUser;
    this.#log = log;
  }

  /** Never throws. */
  receive(bytes: Buffer, flow: Flow): void {
    try {
      const message = parseMessage(bytes);
      if ('method' in message) this.#receiveRequest({ ...message, flow });
      else this.#clients.get(`${message.via.params.get('branch')} ${message.cseq.method}`)?.receive(message);
    } catch (err) {
      if (!(err instanceof SipSyntaxError))
        return this.#log.error({ err }, 'a SIP message could not be handled');
      this.#log.debug({ peer: flow.ip, cause: err.message }, 'a SIP message could not be read');
      if (err.request && err.request.method !== 'ACK')
        this.#open({ ...err.request, flow })?.respond(400, err.message);
    }
  }

  send(request: Request, flow: Flow, listener: Listener): ClientTransaction {
    return this.#start(this.#withVia(request, flow), flow, listener);
  }

  /** Sends the ACK of a 2xx, and returns a function that resends it. */
  sendAck(request: Request, flow: Flow): () => void {
    const bytes = serialize(this.#withVia(request, flow));
    const send = (): void =>
      void this.transportLayer
        .send(flow, bytes)
        .catch((err: unknown) => this.#log.debug({ err }, 'an ACK was lost'));
    send();
    return send;
  }

  /** `alias` asks a peer to send its own requests by this connection (RFC 5923). */
  #withVia(request: Request, { transport }: Flow): Request {
    const { host, port } = this.transportLayer.sentBy(transport);
    const via = `SIP/2.0/${transport.toUpperCase()} ${isIPv6(host) ? `[${host}]` : host}:${port};branch=z9hG4bK${newTag()}${newTag()};rport${transport === 'tls' ? ';alias' : ''}`;
    return {
      ...request,
      headers: new Headers([['Via', via], ['Max-Forwards', '70'], ...request.headers.entries]),
    };
  }

  #start(request: Request, flow: Flow, listener: Listener): ClientTransaction {
    const key = `${parseVia(request.headers.get('via') ?? '')?.params.get('branch')} ${request.method}`;
    const transaction = new ClientTransaction(request, flow, listener, {
      transportLayer: this.transportLayer,
      start: (...sibling) => void this.#start(...sibling),
      forget: () => this.#clients.delete(key),
    });
    this.#clients.set(key, transaction);
    return transaction;
  }

  #receiveRequest(request: IncomingRequest): void {
    const { method } = request;
    const invite = this.#servers.get(serverKey(request, 'INVITE'));
    if (method === 'ACK')
      return (invite?.status ?? 0) >= 300 ? invite?.acknowledge() : this.#transactionUser.ack(request);
    const transaction = this.#open(request);
    if (!transaction) return;
    if (method !== 'CANCEL') return this.#transactionUser.request(transaction);
    if (!invite) return transaction.respond(481, 'Call/Transaction Does Not Exist');
    transaction.tag = invite.tag;
    transaction.respond(200, 'OK');
    // A CANCEL that has crossed the answer changes nothing: the caller must send BYE (section 9.2).
    if (invite.status !== undefined) return;
    invite.respond(487, 'Request Terminated');
    invite.onCancel?.();
  }

  /** Undefined for a retransmission, which gets the last response again, and for a request over a limit. */
  #open(request: IncomingRequest): ServerTransaction | undefined {
    const key = serverKey(request, request.method);
    const known = this.#servers.get(key);
    known?.resend();
    if (known) return undefined;
    // A BYE or a CANCEL for a known call is exempt from the limits.
    const ends =
      request.method === 'BYE'
        ? this.#transactionUser.hasDialog(request)
        : request.method === 'CANCEL' && this.#servers.has(serverKey(request, 'INVITE'));
    if (!ends && (this.#servers.size >= MAX_SERVER_TRANSACTIONS || !this.#admits(request))) return undefined;
    const transaction = new ServerTransaction(request, this.transportLayer, () => this.#servers.delete(key));
    this.#servers.set(key, transaction);
    return transaction;
  }

  #admits({ flow }: IncomingRequest): boolean {
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.#window.second) this.#window = { second, counts: new Map() };
    const count = (this.#window.counts.get(flow.ip) ?? 0) + 1;
    this.#window.counts.set(flow.ip, count);
    return count <= MAX_REQUESTS_PER_SECOND_PER_IP;
  }
}
