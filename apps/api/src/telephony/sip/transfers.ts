import { CarillonError, hasCode } from '@carillon/protocol';
import { type BodyOf, SIP, type SipFinalResponse } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { Command } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { transition } from '../../calls/lifecycle/transition.js';
import { Users } from '../../directory/users/users.js';
import type { TwimlCall } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newId, newSid } from '../../platform/ids.js';
import { ringOf, TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import { stateOf } from '../interpreter/stored-json.js';
import { TwimlTransactions } from '../store/transactions.js';
import { accountsAt } from './carriers.js';
import { DigestAuth, loginIn, sipResponse } from './digest-auth.js';

type TransferRequest = BodyOf<typeof SIP.transfer>;

interface MemberTransfer {
  target: ReturnType<typeof targetOf>;
  decide: (call: CallRecord) => Command;
}

const tagIn = (party: string): string | undefined => /;\s*tag\s*=\s*([^;\s>]+)[^>]*$/i.exec(party)?.[1];

/** The address that the call's party has been talking to. */
const farEnd = ({ direction, from, to }: TwimlCall): string => (direction === 'inbound' ? to : from);

function peerIp(twimlCall: TwimlCall): string | undefined {
  const { sip } = stateOf(twimlCall);
  return sip?.dialog?.flow.ip ?? sip?.params['SipSourceIp'];
}

/** A call that is still ringing has no stored dialog, so it is matched by the peer's IP address. */
function matchesDialog(consultation: TwimlCall, transferred: TwimlCall, { tags }: TransferRequest): boolean {
  const { dialog } = stateOf(consultation).sip!;
  if (!dialog) return peerIp(consultation) !== undefined && peerIp(consultation) === peerIp(transferred);
  return [dialog.local, dialog.remote].every((party) => tags.includes(tagIn(party) ?? ''));
}

/** Splicing two calls that are already connected would make an audio loop. */
function areJoined(a: TwimlCall, b: TwimlCall): boolean {
  const [first, second] = [stateOf(a), stateOf(b)];
  return (
    a.sid === b.sid ||
    first.parentDial?.sid === b.sid ||
    second.parentDial?.sid === a.sid ||
    (a.callId !== null && a.callId === b.callId) ||
    (first.conference !== null && first.conference.conferenceSid === second.conference?.conferenceSid)
  );
}

/** Attended transfer (RFC 5589, section 7), where Carillon is the transferee, the target or both. */
@Injectable()
export class Transfers {
  constructor(
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
    private readonly digestAuth: DigestAuth,
    private readonly engine: CallEngine,
    private readonly users: Users,
    bus: Bus,
  ) {
    bus.serve(SIP.replace, '', (body) => this.#mayReplace(body), 'api');
    bus.serve(SIP.transfer, '', async (body) => ({ joined: await this.#join(body) }), 'api');
  }

  /** Knowing a dialog is not enough (RFC 3891, section 8). The sender must be its peer, or the account's carrier or phone. */
  async #mayReplace(request: BodyOf<typeof SIP.replace>): Promise<SipFinalResponse> {
    const twimlCall = await this.db.twimlCall.findUnique({ where: { sid: request.sid, endedAt: null } });
    if (!twimlCall) return sipResponse(603, 'Decline');
    const { ip } = request.flow;
    const trusted =
      !loginIn(request) &&
      (stateOf(twimlCall).sip?.dialog?.flow.ip === ip ||
        (await accountsAt(this.db, ip)).some(({ sid }) => sid === twimlCall.accountSid));
    if (trusted) return sipResponse(200, 'OK');
    const credential = await this.digestAuth.check('INVITE', request);
    if ('status' in credential) return credential;
    return credential.accountSid === twimlCall.accountSid
      ? sipResponse(200, 'OK')
      : sipResponse(403, 'Forbidden');
  }

  async #join(transfer: TransferRequest): Promise<boolean> {
    const transferred = await this.db.twimlCall.findUnique({ where: { sid: transfer.sid, endedAt: null } });
    if (!transferred) return false;
    const candidates = await this.db.twimlCall.findMany({
      where: {
        accountSid: transferred.accountSid,
        endedAt: null,
        state: { path: ['sip', 'params', 'SipCallId'], equals: transfer.call_id },
      },
    });
    const consultation = candidates.find((twimlCall) => matchesDialog(twimlCall, transferred, transfer));
    if (!consultation) return false;
    const [a, b] = await Promise.all([this.#spliceTargetOf(transferred), this.#spliceTargetOf(consultation)]);
    if (areJoined(a, b) || stateOf(a).splice || stateOf(b).splice) return false;
    if (!(await this.#transferMembers(a, b))) return false;
    await this.transactions.run(async (transaction) => {
      await transaction.send(a.sid, { is: 'splice', sid: b.sid });
      await transaction.send(b.sid, { is: 'splice', sid: a.sid });
    });
    return true;
  }

  /**
   * If the phone is a SIP device that another TwiML call rang, that call is spliced in its place, and the Carillon call
   * between the two ends.
   */
  async #spliceTargetOf(twimlCall: TwimlCall): Promise<TwimlCall> {
    if (!ringOf(stateOf(twimlCall).origin)) return twimlCall;
    const { accountSid, callId } = twimlCall;
    if ((await this.engine.read(targetOf(accountSid, callId!))).kind !== 'direct') return twimlCall;
    const callee = await this.db.twimlCall.findFirst({
      where: { callId, endedAt: null, state: { path: ['origin', 'is'], equals: 'callee' } },
    });
    return callee ?? twimlCall;
  }

  /** In a Carillon call, the target replaces the transferor as a member. Returns false if either call refuses that. */
  async #transferMembers(a: TwimlCall, b: TwimlCall): Promise<boolean> {
    const changes = [await this.#memberTransferOf(a, b), await this.#memberTransferOf(b, a)].filter(
      (one) => one !== undefined,
    );
    try {
      // A dry run of both comes first, so that a refusal by the second call leaves the first unchanged.
      for (const { target, decide } of changes) {
        const call = await this.engine.read(target);
        transition(call, decide(call), Date.now());
      }
      for (const { target, decide } of changes) await this.engine.run(target, decide);
      return true;
    } catch (error) {
      if (error instanceof CarillonError && !hasCode(error, 'unavailable', 'internal')) return false;
      throw error;
    }
  }

  async #memberTransferOf(twimlCall: TwimlCall, other: TwimlCall): Promise<MemberTransfer | undefined> {
    const ring = ringOf(stateOf(twimlCall).origin);
    if (!ring) return undefined;
    const user = await this.users.phone(twimlCall.accountSid, farEnd(other));
    const device = { id: TWIML_DEVICE_PREFIX + twimlCall.sid, newLegId: newSid('CA'), aliases: [] };
    return {
      target: targetOf(twimlCall.accountSid, twimlCall.callId!),
      decide: ({ homeDomain }) => {
        if (homeDomain) throw new CarillonError('forbidden', "It is another deployment's call.");
        return {
          type: 'transfer',
          by: ring.userId,
          legId: ring.legId,
          user,
          device,
          groupChannelId: newId(),
        };
      },
    };
  }
}
