import type { SipSession } from '@carillon/protocol/internal';
import { ALLOW, SUPPORTED } from '../dialog/capabilities.js';
import { type Dialog, SDP } from '../dialog/dialog.js';
import {
  DEFAULT_INTERVAL_SEC,
  grant,
  granted,
  type Interval,
  isIntervalTooSmall,
  MIN_INTERVAL_SEC,
  SessionTimer,
} from '../dialog/session-timer.js';
import { type Header, parseAddress } from '../message/headers.js';
import { sdpOf } from '../message/message.js';
import type { IncomingResponse } from '../transaction/client.js';
import type { IncomingRequest, ServerTransaction } from '../transaction/server.js';
import type { SdpNegotiator } from './sdp-negotiator.js';

const GLARE_WAIT_MS = 3000;
/** Exceeds the number of requests that another node sends to take a call over. */
const HANDOVER_SEQUENCE_GAP = 10;

export interface SessionListener {
  /** `fault` is set if the session ended by an error and not by the peer's BYE. */
  ended: (fault?: string) => void;
  onDtmf: (digits: string) => void;
  /** Resolves to whether the transfer is accepted. */
  refer: (target: string) => Promise<boolean>;
}

export function rejectIfIntervalTooSmall(transaction: ServerTransaction): boolean {
  if (isIntervalTooSmall(transaction.request))
    transaction.respond(422, 'Session Interval Too Small', [['Min-SE', String(MIN_INTERVAL_SEC)]]);
  return transaction.status !== undefined;
}

/** An established INVITE session, inbound or outbound: re-INVITE, UPDATE, INFO, REFER and BYE. */
export class InviteSession {
  readonly dialog: Dialog;
  readonly media: SdpNegotiator;
  readonly #listener: SessionListener;
  readonly #registry: Map<string, InviteSession>;
  readonly #timer = new SessionTimer(
    (seconds) => void this.#refresh(seconds),
    () => this.fail('The session timer ran out.'),
  );
  /** The INVITE whose 2xx is waiting for its ACK, and whether that ACK must hold the answer. */
  #unacknowledged: { transaction: ServerTransaction; late: boolean } | undefined;
  #remoteSequence = -1;
  #offering = false;
  #intervalSec = DEFAULT_INTERVAL_SEC;
  /** Whether another node is taking the call over. This one makes and takes no offer meanwhile. */
  handedOver = false;
  #state: 'up' | 'leaving' | 'over' = 'up';
  /** The REFER responses and NOTIFYs that must be sent before the BYE. */
  #notifying: Promise<unknown> = Promise.resolve();

  constructor(
    dialog: Dialog,
    media: SdpNegotiator,
    listener: SessionListener,
    registry: Map<string, InviteSession>,
  ) {
    this.dialog = dialog;
    this.media = media;
    this.#listener = listener;
    this.#registry = registry.set(dialog.key, this);
    media.startSilenceTimeout();
  }

  /** A peer without session timers is refreshed anyway, since on hold no RTP shows that it is still there. */
  startSessionTimer(interval: Interval = { seconds: DEFAULT_INTERVAL_SEC, ours: true }): void {
    this.#intervalSec = interval.seconds;
    this.#timer.start(this.#state === 'up' ? interval : undefined);
  }

  /** Whether no offer or answer is under way. */
  get isSettled(): boolean {
    return this.#state === 'up' && !this.#offering && !this.#unacknowledged && !this.handedOver;
  }

  handOver(): Omit<SipSession, 'attempt'> {
    const { state, login } = this.dialog;
    const dialog = { ...state };
    state.sequence += HANDOVER_SEQUENCE_GAP;
    this.handedOver = true;
    const timing = { remote_sequence: this.#remoteSequence, interval_sec: this.#intervalSec };
    return { dialog, login, ...timing, peer_ip: this.media.peerIp, stream: this.media.handOver() };
  }

  /** Ends a handover that has failed. If the peer may have turned to the other node, a re-INVITE turns it back. */
  takeBack(reinvite: boolean): void {
    this.handedOver = false;
    if (reinvite) void this.#refresh(this.#intervalSec);
  }

  /** Asks the peer of another node's session to turn to this one. Resolves to the refusal, if it is not accepted. */
  async takeOver({
    remote_sequence,
    interval_sec: seconds,
  }: SipSession): Promise<{ status?: number } | undefined> {
    this.#remoteSequence = remote_sequence;
    const response = await this.#reinvite(seconds);
    if (!response || response.status >= 300) return response ?? {};
    if (this.#state !== 'up' || !this.media.accept(sdpOf(response))) return {};
    this.startSessionTimer(granted(response) ?? { seconds, ours: true });
    return undefined;
  }

  /** Ends this node's part in a call that goes on at another. The peer is not told. */
  forget(): void {
    this.#close();
  }

  /**
   * Answers an INVITE or an UPDATE. One with no offer gets ours, and its ACK has the answer (RFC 3261, section 13.2.1).
   * One that is `negotiated` has had its offer and answer in reliable provisional responses, and gets no SDP.
   */
  accept(transaction: ServerTransaction, negotiated = false): void {
    const { request } = transaction;
    const [offer, isInvite] = [negotiated ? undefined : sdpOf(request), request.method === 'INVITE'];
    const late = isInvite && !negotiated && offer === undefined;
    const sdp = offer === undefined ? (late ? this.media.offer() : '') : this.media.answer(offer);
    if (sdp === undefined) return transaction.respond(488, 'Not Acceptable Here');
    const { interval, headers } = grant(request);
    this.#remoteSequence = request.cseq.number;
    this.dialog.retarget(request);
    this.startSessionTimer(interval);
    if (isInvite) {
      this.#unacknowledged = { transaction, late };
      transaction.onUnacknowledged = () => {
        this.#unacknowledged = undefined;
        this.fail('The answer was never acknowledged.');
      };
    }
    transaction.respond(200, 'OK', [this.dialog.contact, ALLOW, ...headers, ...(sdp ? [SDP] : [])], sdp);
  }

  acknowledge(ack: IncomingRequest): void {
    const waiting = this.#unacknowledged;
    if (waiting?.transaction.request.cseq.number !== ack.cseq.number) return;
    waiting.transaction.acknowledge();
    this.#unacknowledged = undefined;
    if (this.#state === 'leaving') this.hangUp();
    else if (waiting.late && !this.media.accept(sdpOf(ack)))
      this.fail('The ACK had no answer that could be used.');
  }

  handle(transaction: ServerTransaction): void {
    const { request } = transaction;
    if (request.cseq.number <= this.#remoteSequence) return transaction.respond(500, 'Request Out Of Order');
    this.#remoteSequence = request.cseq.number;
    switch (request.method) {
      case 'BYE':
        transaction.respond(200, 'OK');
        this.#close();
        return this.#listener.ended();
      case 'INVITE':
      case 'UPDATE':
        return this.#modify(transaction);
      case 'INFO':
        return this.#handleInfo(transaction);
      case 'REFER':
        return void (this.#notifying = Promise.all([this.#notifying, this.#refer(transaction)]));
      case 'PRACK':
        return transaction.respond(481, 'Call/Transaction Does Not Exist');
      case 'OPTIONS':
        return transaction.respond(200, 'OK', [ALLOW, SUPPORTED]);
      default:
        return transaction.respond(405, 'Method Not Allowed', [ALLOW]);
    }
  }

  /** The BYE waits for the ACK of an answer, which it might otherwise overtake (section 15). */
  hangUp(): void {
    if (this.#state === 'over') return;
    this.#state = 'leaving';
    this.#timer.start(undefined);
    if (this.#unacknowledged) return;
    this.#close();
    void this.#notifying.then(() => this.dialog.request('BYE'));
  }

  fail(fault: string): void {
    const wasUp = this.#state === 'up';
    this.hangUp();
    if (wasUp) this.#listener.ended(fault);
  }

  #close(): void {
    this.#state = 'over';
    this.#timer.start(undefined);
    this.#unacknowledged?.transaction.acknowledge();
    this.#registry.delete(this.dialog.key);
  }

  #modify(transaction: ServerTransaction): void {
    const { request } = transaction;
    const negotiates = request.method === 'INVITE' || sdpOf(request) !== undefined;
    if (negotiates && (this.#offering || this.handedOver || this.#unacknowledged?.late))
      return transaction.respond(491, 'Request Pending');
    if (rejectIfIntervalTooSmall(transaction)) return;
    // A peer that sends another INVITE has had the answer to the last, although its ACK was lost.
    if (request.method === 'INVITE') this.#unacknowledged?.transaction.acknowledge();
    if (request.method === 'INVITE') this.#unacknowledged = undefined;
    this.accept(transaction);
  }

  /** DTMF from a peer that sends it in INFO requests. */
  #handleInfo(transaction: ServerTransaction): void {
    const { headers, body } = transaction.request;
    const isDtmf = /^application\/dtmf(-relay)?\b/i.test(headers.get('content-type') ?? '');
    if (!isDtmf && body)
      return transaction.respond(415, 'Unsupported Media Type', [['Accept', 'application/dtmf-relay']]);
    const signal = /^(?:signal *= *)?(\d{1,2}|[*#a-d]) *$/im.exec(body)?.[1]?.toUpperCase();
    const key = signal?.length === 2 ? '0123456789*#ABCD'[Number(signal)] : signal;
    transaction.respond(200, 'OK');
    if (key) this.#listener.onDtmf(key);
  }

  /** RFC 3515. The peer has no part in an accepted transfer, so the final NOTIFY is sent at once. */
  async #refer(transaction: ServerTransaction): Promise<void> {
    const { headers, cseq } = transaction.request;
    const target = parseAddress(headers.get('refer-to') ?? '')?.uri;
    if (!target) return transaction.respond(400, 'Refer-To Is Missing');
    if (!(await this.#listener.refer(target)))
      return transaction.respond(403, 'No Application Takes Transfers');
    transaction.respond(202, 'Accepted', [this.dialog.contact]);
    const notice: Header[] = [
      this.dialog.contact,
      ['Event', `refer;id=${cseq.number}`],
      ['Subscription-State', 'terminated;reason=noresource'],
      ['Content-Type', 'message/sipfrag;version=2.0'],
    ];
    await this.dialog.request('NOTIFY', notice, 'SIP/2.0 200 OK\r\n');
  }

  async #reinvite(seconds: number): Promise<IncomingResponse | undefined> {
    this.#offering = true;
    const headers: Header[] = [
      this.dialog.contact,
      SUPPORTED,
      ['Session-Expires', `${seconds};refresher=uac`],
      SDP,
    ];
    const response = await this.dialog.request('INVITE', headers, this.media.offer());
    this.#offering = false;
    return response;
  }

  async #refresh(seconds: number): Promise<void> {
    if (this.#state !== 'up') return;
    if (this.handedOver) return this.#refreshLater(seconds);
    const response = await this.#reinvite(seconds);
    if (!response || response.status === 408 || response.status === 481)
      return this.fail('The peer did not answer a refresh of the session.');
    // A 500 with Retry-After means that the peer is still answering an earlier INVITE (section 14.2).
    if (response.status === 491 || (response.status === 500 && response.headers.get('retry-after')))
      return this.#refreshLater(seconds);
    // Any other response shows that the peer still has the call.
    if (response.status < 300 && this.#state === 'up') this.media.accept(sdpOf(response));
    this.startSessionTimer((response.status < 300 && granted(response)) || { seconds, ours: true });
  }

  #refreshLater(seconds: number): void {
    setTimeout(() => void this.#refresh(seconds), (GLARE_WAIT_MS * (1 + Math.random())) / 2);
  }
}
