import { setTimeout as sleep } from 'node:timers/promises';
import { type Flow, SIP, type SipParty, type SipReport } from '@carillon/protocol/internal';
import { parseUri } from '@carillon/service';
import type { SipContext } from '../context.js';
import { contactOf, Dialog, SDP, type SipStack } from '../dialog/dialog.js';
import { parseReplaces } from '../dialog/replaces.js';
import { type RequiredHeaders, sdpOf } from '../message/message.js';
import type { ServerTransaction } from '../transaction/server.js';
import { DtmfFilter, type DtmfSource } from './dtmf-filter.js';
import { InviteSession } from './invite-session.js';
import { SdpNegotiator } from './sdp-negotiator.js';

/** A PBX may send REFER as soon as it answers, before the API has bridged the call and set `SipParty.refers`. */
const BRIDGING_MS = 5000;

export interface CallContext extends SipContext {
  stack: SipStack;
  /** By their dialog's key. */
  sessions: Map<string, InviteSession>;
  /** The registrar that has this node's binding for a trunk, if any. */
  registrarOf: (trunkSid: string | undefined) => Flow | undefined;
}

/** The SIP side of a TwiML call: what `InboundCall` and `OutboundCall` share. */
export abstract class SipCall {
  readonly attempt: number;
  protected readonly context: CallContext;
  readonly sid: string;
  /** Set once it is answered. */
  session: InviteSession | undefined;
  /** Set once a reliable provisional response has carried an offer or its answer. */
  protected negotiated: SdpNegotiator | undefined;
  /** Set once either side has ended it. */
  protected ended = false;
  #acceptsRefer = false;
  readonly #digits = new DtmfFilter();
  readonly #bridged = Promise.withResolvers<void>();

  constructor(context: CallContext, sid: string, attempt: number) {
    this.context = context;
    this.sid = sid;
    this.attempt = attempt;
  }

  apply(party: SipParty): void {
    this.#acceptsRefer = party.refers;
    if (party.refers) this.#bridged.resolve();
  }

  /** `status` is the TwiML call's final status, which decides how an unanswered call is rejected or cancelled. */
  hangUp(status: string | null): void {
    if (this.ended) return;
    this.ended = true;
    if (this.session) this.session.hangUp();
    else this.endUnanswered(status);
  }

  /** For a call that goes on at another node. */
  forget(): void {
    this.ended = true;
    this.session?.forget();
  }

  fail(fault: string): void {
    const { ended } = this;
    this.hangUp('failed');
    if (!ended) this.report({ stage: 'ended', fault });
  }

  /** Whether a request belongs to this call, before its answer. */
  abstract isEarlyDialogOf(request: RequiredHeaders): boolean;

  handleEarly(transaction: ServerTransaction): void {
    if (transaction.request.method === 'UPDATE') this.answerEarly(transaction);
    else transaction.respond(500, 'Not Before The Answer', [['Retry-After', '2']]);
  }

  hasSession(session: InviteSession): boolean {
    return !this.ended && this.session === session;
  }

  /** The sender of an INVITE with Replaces takes the place of the peer, who gets a BYE (RFC 3891, section 3). */
  replace(transaction: ServerTransaction, replaced: InviteSession): void {
    const { request } = transaction;
    const { media } = replaced;
    const offer = sdpOf(request);
    if (transaction.status) return;
    if (!this.hasSession(replaced)) return transaction.respond(603, 'Decline');
    if (offer !== undefined && !media.read(offer)) return transaction.respond(488, 'Not Acceptable Here');
    media.changePeer(request.flow.ip);
    const session = this.establish(Dialog.answering(this.context.stack, transaction), media);
    session.accept(transaction);
    replaced.hangUp();
    this.report({ stage: 'answered', call_id: request.callId, dialog: session.dialog.state });
  }

  reportDigits(digits: string, source: DtmfSource): void {
    if (this.#digits.isNew(digits, source, performance.now()))
      this.context.reportSender.report(this.sid, { is: 'digits', digits });
  }

  /** For an UPDATE or a PRACK. A new offer in it must wait until the first has its answer (RFC 3311, section 5.2). */
  protected answerEarly(transaction: ServerTransaction): void {
    const { request } = transaction;
    const offer = sdpOf(request);
    if (offer === undefined) return transaction.respond(200, 'OK');
    if (!this.negotiated) return transaction.respond(500, 'Not Before The Answer', [['Retry-After', '2']]);
    const answer = this.negotiated.answer(offer);
    if (answer === undefined) return transaction.respond(488, 'Not Acceptable Here');
    const contact = contactOf(this.context.stack.transactions.transportLayer, request.flow, request.uri);
    transaction.respond(200, 'OK', [contact, SDP], answer);
  }

  protected abstract endUnanswered(status: string | null): void;

  protected report(report: Omit<SipReport, 'is' | 'attempt'>): void {
    this.context.reportSender.report(this.sid, { is: 'sip', attempt: this.attempt, ...report });
  }

  /** Records that the peer has ended the call. */
  protected end(report: Omit<SipReport, 'is' | 'attempt' | 'stage'> = {}): void {
    if (!this.ended) this.report({ stage: 'ended', ...report });
    this.ended = true;
  }

  protected async openMedia(srtp: boolean): Promise<SdpNegotiator> {
    const { mixer, settings, addresses, stack } = this.context;
    const socket = { sid: this.sid, portName: 'party' } as const;
    return new SdpNegotiator({
      ip: addresses.announced,
      port: await mixer.bind(socket, addresses.listen, settings.CARILLON_SIP_RTP_PORTS),
      srtp,
      silenceMs: settings.CARILLON_SIP_SILENCE_SEC * 1000,
      mayReach: (ip) => !stack.resolver.refusalOf(ip),
      connect: (to) => this.ended || mixer.command({ is: 'connect', ...socket, to }),
    });
  }

  protected establish(dialog: Dialog, media: SdpNegotiator): InviteSession {
    const { reportSender, sessions } = this.context;
    const bridged = Promise.race([this.#bridged.promise, sleep(BRIDGING_MS, undefined, { ref: false })]);
    const listener = {
      ended: (fault?: string): void => (this.session === session ? this.end({ fault }) : undefined),
      onDtmf: (digits: string): void => this.reportDigits(digits, 'info'),
      refer: async (target: string): Promise<boolean> => {
        if (await this.#tryAttendedTransfer(target)) return true;
        await bridged;
        const taken = this.#acceptsRefer && !this.ended;
        if (taken) reportSender.report(this.sid, { is: 'refer', target });
        return taken;
      },
    };
    const session = new InviteSession(dialog, media, listener, sessions);
    return (this.session = session);
  }

  /** An attended transfer (RFC 5589, section 7). Its Refer-To names the dialog in which the peer has consulted the target. */
  async #tryAttendedTransfer(target: string): Promise<boolean> {
    const { bus, log } = this.context;
    const header = parseUri(target)?.headers.find(([name]) => name.toLowerCase() === 'replaces');
    const replaces = header && parseReplaces(header[1]);
    if (!replaces) return false;
    try {
      const body = { sid: this.sid, call_id: replaces.callId, tags: replaces.tags };
      return (await bus.request(SIP.transfer, '', body)).joined;
    } catch (err) {
      log.warn({ err, leg_id: this.sid }, 'the API gave no decision on a transfer');
      return false;
    }
  }
}
