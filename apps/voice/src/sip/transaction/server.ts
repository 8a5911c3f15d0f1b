import { randomBytes } from 'node:crypto';
import type { Flow } from '@carillon/protocol/internal';
import { type Header, Headers } from '../message/headers.js';
import { type Request, type RequiredHeaders, serialize } from '../message/message.js';
import type { TransportLayer } from '../transport/transports.js';
import { repeat, T2, TRANSACTION_MS } from './timers.js';

const TRYING_MS = 200;

export type IncomingRequest = Request & RequiredHeaders & { flow: Flow };

export function newTag(): string {
  return randomBytes(8).toString('hex');
}

/** A peer behind a NAT puts its private address in Via, which differs from the packet's source. */
export function isBehindNat({ via, flow }: IncomingRequest): boolean {
  return via.host !== flow.ip;
}

/** Responds to one request, and to each retransmission of it (RFC 3261, section 17.2). */
export class ServerTransaction {
  readonly request: IncomingRequest;
  /** Our To tag, for the dialog that a response may create. */
  tag: string;
  /** The status of the final response, once it is sent. */
  status: number | undefined;
  onCancel: (() => void) | undefined;
  /** Called where a 2xx to an INVITE has gone without its ACK for too long. */
  onUnacknowledged: (() => void) | undefined;
  readonly #transportLayer: TransportLayer;
  readonly #forget: () => void;
  readonly #trying: NodeJS.Timeout | undefined;
  #last: Buffer | undefined;
  #stopRepeating: (() => void) | undefined;
  #acknowledged = false;

  constructor(request: IncomingRequest, transportLayer: TransportLayer, forget: () => void) {
    this.request = request;
    this.tag = request.to.params.get('tag') ?? newTag();
    this.#transportLayer = transportLayer;
    this.#forget = forget;
    if (request.method === 'INVITE') this.#trying = setTimeout(() => this.respond(100, 'Trying'), TRYING_MS);
  }

  /** Does nothing once there has been a final response. */
  respond(status: number, reason: string, extra: Header[] = [], body = ''): void {
    if (this.status !== undefined) return;
    const sentProvisional = this.#last !== undefined;
    clearTimeout(this.#trying);
    this.#last = serialize({
      status,
      reason,
      headers: new Headers([...this.#echoed(status), ...extra]),
      body,
    });
    this.resend();
    if (status < 200) return;
    this.status = status;
    const { method, flow } = this.request;
    // A caller that has had no response retransmits its INVITE, so a rejection needs no timer unless a provisional
    // response came first. A forged source address therefore gets one packet for each that was sent.
    if (method === 'INVITE' && (status < 300 || (sentProvisional && flow.transport === 'udp')))
      this.#stopRepeating = repeat(() => this.resend(), T2);
    setTimeout(() => {
      this.#stopRepeating?.();
      this.#forget();
      if (!this.#acknowledged) this.onUnacknowledged?.();
    }, TRANSACTION_MS);
  }

  resend(): void {
    const { via, flow } = this.request;
    // RFC 3581, which is also right for a peer behind a NAT that did not ask for it.
    const symmetric = flow.transport !== 'udp' || via.params.has('rport') || isBehindNat(this.request);
    const to = symmetric ? flow : { ...flow, port: via.port ?? 5060 };
    // A failed send is treated as a lost packet, which retransmission covers.
    if (this.#last && this.#transportLayer.isOpen(to))
      this.#transportLayer.send(to, this.#last).catch(() => undefined);
  }

  acknowledge(): void {
    this.#acknowledged = true;
    this.#stopRepeating?.();
  }

  /** Section 8.2.6.2. */
  #echoed(status: number): Header[] {
    const { headers, to, flow, via, method } = this.request;
    const [top = '', ...vias] = headers.list('via');
    const received = `;received=${flow.ip}${via.params.has('rport') ? `;rport=${flow.port}` : ''}`;
    const routes = method === 'INVITE' && status > 100 && status < 300 ? headers.lines('record-route') : [];
    return [
      ['Via', top.replace(/;\s*(rport|received)\b[^;]*/gi, '') + received],
      ...vias.map((value): Header => ['Via', value]),
      ...routes.map((value): Header => ['Record-Route', value]),
      ['From', headers.get('from') ?? ''],
      ['To', `${headers.get('to')}${to.params.has('tag') || status === 100 ? '' : `;tag=${this.tag}`}`],
      ['Call-ID', this.request.callId],
      ['CSeq', headers.get('cseq') ?? ''],
    ];
  }
}
