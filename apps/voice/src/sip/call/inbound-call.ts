import type { SipParty } from '@carillon/protocol/internal';
import { ALLOW } from '../dialog/capabilities.js';
import { contactOf, Dialog, SDP } from '../dialog/dialog.js';
import { ReliableResponses } from '../dialog/reliable-responses.js';
import { type RequiredHeaders, sdpOf } from '../message/message.js';
import type { ServerTransaction } from '../transaction/server.js';
import type { SdpNegotiator } from './sdp-negotiator.js';
import { type CallContext, SipCall } from './sip-call.js';

const REJECTIONS = new Map<string | null, [number, string]>([
  ['busy', [486, 'Busy Here']],
  ['no-answer', [480, 'Temporarily Unavailable']],
  ['failed', [503, 'Service Unavailable']],
]);
/** A proxy may cancel an INVITE that has had no provisional response for three minutes (RFC 3261, section 13.3.1.1). */
const PROVISIONAL_REPEAT_MS = 60_000;

/** A call from a SIP peer. It rings, plays early media and answers as its `SipParty` says. */
export class InboundCall extends SipCall {
  readonly #transaction: ServerTransaction;
  readonly #provisionalTimer: NodeJS.Timeout;
  /** Set if the caller requires PRACK. */
  readonly #reliable: ReliableResponses | undefined;
  #media: Promise<SdpNegotiator> | undefined;
  #party: SipParty | undefined;
  /** Set while an offer of ours, made in a reliable response, waits for the answer in its PRACK. */
  #offered: SdpNegotiator | undefined;
  #lastProvisional: 180 | 183 | undefined;

  constructor(context: CallContext, sid: string, transaction: ServerTransaction) {
    super(context, sid, 0);
    this.#transaction = transaction;
    if (transaction.request.headers.has('require', '100rel'))
      this.#reliable = new ReliableResponses(transaction, () => this.fail('The caller sent no PRACK.'));
    this.#provisionalTimer = setInterval(
      () => (transaction.status ? clearInterval(this.#provisionalTimer) : transaction.resend()),
      PROVISIONAL_REPEAT_MS,
    );
  }

  /** Starts to handle a CANCEL, including one that has already come. Call it once the API has created the call. */
  watch(): void {
    if ((this.#transaction.status ?? 0) >= 300) this.end();
    this.#transaction.onCancel = () => this.end();
  }

  isEarlyDialogOf({ callId, to }: RequiredHeaders): boolean {
    const { status, request, tag } = this.#transaction;
    return !status && callId === request.callId && to.params.get('tag') === tag;
  }

  override handleEarly(transaction: ServerTransaction): void {
    if (transaction.request.method === 'PRACK') return this.#prack(transaction);
    if (transaction.request.method !== 'BYE') return super.handleEarly(transaction);
    transaction.respond(200, 'OK');
    this.#transaction.respond(487, 'Request Terminated');
    this.end();
  }

  override apply(party: SipParty): void {
    super.apply(party);
    this.#party = party;
    this.#media ??= this.openMedia(false);
    this.#proceed();
  }

  protected endUnanswered(status: string | null): void {
    // A call that the application answers and hangs up in one step never sends a 200, and is declined with 603.
    this.#transaction.respond(...(REJECTIONS.get(status) ?? [603, 'Decline']));
  }

  #proceed(): void {
    this.#media?.then((media) => this.#respond(media)).catch(({ message }: Error) => this.fail(message));
  }

  #prack(transaction: ServerTransaction): void {
    if (!this.#reliable?.acknowledge(transaction.request))
      return transaction.respond(481, 'Call/Transaction Does Not Exist');
    const offered = this.#offered;
    this.#offered = undefined;
    if (offered) transaction.respond(200, 'OK');
    else this.answerEarly(transaction);
    if (offered && !offered.accept(sdpOf(transaction.request)))
      return this.fail('The PRACK had no answer that could be used.');
    this.negotiated ??= offered;
    this.#proceed();
  }

  #respond(media: SdpNegotiator): void {
    const transaction = this.#transaction;
    if (this.ended || transaction.status || this.#reliable?.waiting) return;
    media.peerIp = transaction.request.flow.ip;
    if (!this.#party?.answered) return this.#progress(media, this.#party?.early ?? false);
    const session = this.establish(Dialog.answering(this.context.stack, transaction), media);
    session.accept(transaction, this.negotiated !== undefined);
    this.report({ stage: 'answered', dialog: session.dialog.state });
  }

  #progress(media: SdpNegotiator, early: boolean): void {
    const { request } = this.#transaction;
    const offer = sdpOf(request);
    // With no offer in the INVITE, early media needs a reliable response to carry ours.
    const status = early && (offer !== undefined || this.#reliable) ? 183 : 180;
    if (this.#lastProvisional === 183 || this.#lastProvisional === status) return;
    this.#lastProvisional = status;
    let sdp = '';
    if (offer !== undefined && status === 183) sdp = media.answer(offer) ?? '';
    // RFC 3262, section 5: the first reliable response to an INVITE with no offer must have one.
    if (offer === undefined && this.#reliable && !this.negotiated) sdp = (this.#offered = media).offer();
    const contact = contactOf(this.context.stack.transactions.transportLayer, request.flow, request.uri);
    const headers = [contact, ALLOW, ...(sdp ? [SDP] : [])];
    const reason = status === 183 ? 'Session Progress' : 'Ringing';
    if (!this.#reliable) return this.#transaction.respond(status, reason, headers, sdp);
    if (sdp && !this.#offered) this.negotiated = media;
    this.#reliable.send(status, reason, headers, sdp);
  }
}
