import type { Flow } from '@carillon/protocol/internal';
import { type Header, Headers } from '../message/headers.js';
import { type Request, type RequiredHeaders, type Response, serialize } from '../message/message.js';
import type { TransportLayer } from '../transport/transports.js';
import { repeat, T2, T4, TRANSACTION_MS } from './timers.js';

export type IncomingResponse = Response & RequiredHeaders;

export interface Listener {
  /** Every provisional response, the first final one, and for an INVITE every 2xx. */
  response: (response: IncomingResponse) => void;
  /** No final response will come. */
  failure: (why: string) => void;
}

export interface Owner {
  transportLayer: TransportLayer;
  start: (request: Request, flow: Flow, listener: Listener) => void;
  forget: () => void;
}

/** One request and its responses (RFC 3261, section 17.1, with the Accepted state of RFC 6026). */
export class ClientTransaction {
  readonly #request: Request;
  readonly #flow: Flow;
  readonly #listener: Listener;
  readonly #owner: Owner;
  #state: 'calling' | 'proceeding' | 'accepted' | 'completed' = 'calling';
  #stopRepeating: (() => void) | undefined;
  #deadline: NodeJS.Timeout | undefined;
  /** The headers of a CANCEL that is waiting for a provisional response. */
  #cancelling: Header[] | 'sent' | undefined;

  constructor(request: Request, flow: Flow, listener: Listener, owner: Owner) {
    this.#request = request;
    this.#flow = flow;
    this.#listener = listener;
    this.#owner = owner;
    const bytes = serialize(request);
    const send = (): void =>
      void owner.transportLayer.send(flow, bytes).catch(({ message }: Error) => this.#end(message));
    if (flow.transport === 'udp') this.#stopRepeating = repeat(send, this.#isInvite ? Infinity : T2);
    this.#endAfter(TRANSACTION_MS);
    send();
  }

  receive(response: IncomingResponse): void {
    const { status } = response;
    const open = this.#state === 'calling' || this.#state === 'proceeding';
    if (status < 200) return open ? this.#proceed(response) : undefined;
    if (this.#isInvite && status >= 300 && this.#state !== 'accepted') {
      // If the ACK is lost, the response is retransmitted and is acknowledged again.
      this.#owner.transportLayer
        .send(this.#flow, serialize(this.#sibling('ACK', response.headers.get('to'))))
        .catch(() => this.#owner.forget());
    }
    if (open) {
      this.#state = this.#isInvite && status < 300 ? 'accepted' : 'completed';
      this.#stopRepeating?.();
      this.#endAfter(this.#isInvite ? TRANSACTION_MS : T4);
    }
    if (open || (this.#state === 'accepted' && status < 300)) this.#listener.response(response);
  }

  /** Section 9.1. The INVITE may still be answered, and its listener must then hang up. */
  cancel(headers: Header[] = []): void {
    if (this.#cancelling === 'sent') return;
    this.#cancelling = headers;
    if (this.#state !== 'proceeding') return;
    this.#cancelling = 'sent';
    const request = this.#sibling('CANCEL');
    request.headers.entries.push(...headers);
    this.#endAfter(TRANSACTION_MS);
    // The CANCEL's own response is ignored: the INVITE's response, or its timeout, decides the outcome.
    this.#owner.start(request, this.#flow, { response: () => {}, failure: () => {} });
  }

  get #isInvite(): boolean {
    return this.#request.method === 'INVITE';
  }

  #proceed(response: IncomingResponse): void {
    if (this.#isInvite && this.#state === 'calling') {
      this.#stopRepeating?.();
      // An initial INVITE may ring until it is cancelled. Nothing cancels a re-INVITE, so that keeps its deadline.
      if (!this.#request.headers.get('to')?.includes(';tag=')) clearTimeout(this.#deadline);
    }
    this.#state = 'proceeding';
    if (Array.isArray(this.#cancelling)) this.cancel(this.#cancelling);
    this.#listener.response(response);
  }

  /** An ACK or a CANCEL, with this request's branch and CSeq number. */
  #sibling(method: string, to: string | undefined = this.#request.headers.get('to')): Request {
    const { uri, headers } = this.#request;
    const kept = headers.entries.filter(([name]) => /^(Via|Route|From|Call-ID|Max-Forwards)$/.test(name));
    return {
      method,
      uri,
      headers: new Headers([
        ...kept,
        ['To', to ?? ''],
        ['CSeq', `${Number.parseInt(headers.get('cseq') ?? '')} ${method}`],
      ]),
      body: '',
    };
  }

  #endAfter(ms: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.#end('There was no response.'), ms);
  }

  #end(why: string): void {
    const open = this.#state === 'calling' || this.#state === 'proceeding';
    this.#state = 'completed';
    this.#stopRepeating?.();
    clearTimeout(this.#deadline);
    this.#owner.forget();
    if (open) this.#listener.failure(why);
  }
}
