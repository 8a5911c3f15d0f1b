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
import { TwimlEngine } from '../engine/engine.js';
import { LINE_DEVICE, ringOf, stateOf } from '../interpreter/state.js';
import { accountsAt } from './carriers.js';
import { loginIn, DigestAuth, verdict } from './digest-auth.js';

type Transfer = BodyOf<typeof SIP.transfer>;

interface MemberTransfer {
  target: ReturnType<typeof targetOf>;
  decide: (call: CallRecord) => Command;
}

const tagIn = (party: string): string | undefined => /;\s*tag\s*=\s*([^;\s>]+)[^>]*$/i.exec(party)?.[1];

/** Whom the line's party has been talking to. */
const farEnd = ({ direction, from, to }: TwimlCall): string => (direction === 'inbound' ? to : from);

function peerIp(line: TwimlCall): string | undefined {
  const { sip } = stateOf(line);
  return sip?.dialog?.flow.ip ?? sip?.params['SipSourceIp'];
}

/** A call that is still ringing has no dialog on record, and is known by its caller's address. */
function isNamed(consultation: TwimlCall, transferred: TwimlCall, { tags }: Transfer): boolean {
  const { dialog } = stateOf(consultation).sip!;
  if (!dialog) return peerIp(consultation) !== undefined && peerIp(consultation) === peerIp(transferred);
  return [dialog.local, dialog.remote].every((party) => tags.includes(tagIn(party) ?? ''));
}

/** Two lines that already hear each other would only pass their own sound round. */
function areJoined(a: TwimlCall, b: TwimlCall): boolean {
  const [first, second] = [stateOf(a), stateOf(b)];
  return (
    a.sid === b.sid ||
    first.link?.sid === b.sid ||
    second.link?.sid === a.sid ||
    (a.callId !== null && a.callId === b.callId) ||
    (first.room !== null && first.room.conferenceSid === second.room?.conferenceSid)
  );
}

/** Attended transfer (RFC 5589, section 7), where Carillon is the transferee, the target or both. */
@Injectable()
export class Transfers {
  constructor(
    private readonly db: Database,
    private readonly lines: TwimlEngine,
    private readonly logins: DigestAuth,
    private readonly engine: CallEngine,
    private readonly users: Users,
    bus: Bus,
  ) {
    bus.serve(SIP.replace, '', (body) => this.#mayReplace(body), 'api');
    bus.serve(SIP.transfer, '', async (body) => ({ joined: await this.#join(body) }), 'api');
  }

  /** Knowing a dialog is not enough (RFC 3891, section 8). The sender must be its peer, or the account's carrier or phone. */
  async #mayReplace(request: BodyOf<typeof SIP.replace>): Promise<SipFinalResponse> {
    const line = await this.db.twimlCall.findUnique({ where: { sid: request.sid, endedAt: null } });
    if (!line) return verdict(603, 'Decline');
    const { ip } = request.flow;
    const trusted =
      !loginIn(request) &&
      (stateOf(line).sip?.dialog?.flow.ip === ip ||
        (await accountsAt(this.db, ip)).some(({ sid }) => sid === line.accountSid));
    if (trusted) return verdict(200, 'OK');
    const credential = await this.logins.check('INVITE', request);
    if ('status' in credential) return credential;
    return credential.accountSid === line.accountSid ? verdict(200, 'OK') : verdict(403, 'Forbidden');
  }

  async #join(transfer: Transfer): Promise<boolean> {
    const transferred = await this.db.twimlCall.findUnique({ where: { sid: transfer.sid, endedAt: null } });
    if (!transferred) return false;
    const candidates = await this.db.twimlCall.findMany({
      where: {
        accountSid: transferred.accountSid,
        endedAt: null,
        state: { path: ['sip', 'params', 'SipCallId'], equals: transfer.call_id },
      },
    });
    const consultation = candidates.find((line) => isNamed(line, transferred, transfer));
    if (!consultation) return false;
    const [a, b] = await Promise.all([this.#endOf(transferred), this.#endOf(consultation)]);
    if (areJoined(a, b) || stateOf(a).splice || stateOf(b).splice) return false;
    if (!(await this.#handOver(a, b))) return false;
    await this.lines.transaction(async (transaction) => {
      await transaction.post(a.sid, { is: 'splice', sid: b.sid });
      await transaction.post(b.sid, { is: 'splice', sid: a.sid });
    });
    return true;
  }

  /** Where a line has rung the phone's user, that line is spliced, and the call between it and the user ends. */
  async #endOf(line: TwimlCall): Promise<TwimlCall> {
    if (!ringOf(stateOf(line).origin)) return line;
    const { accountSid, callId } = line;
    if ((await this.engine.read(targetOf(accountSid, callId!))).kind !== 'direct') return line;
    const callee = await this.db.twimlCall.findFirst({
      where: { callId, endedAt: null, state: { path: ['origin', 'is'], equals: 'callee' } },
    });
    return callee ?? line;
  }

  /** In an ordinary call, the target becomes a member in place of the phone's user. False where either call refuses that. */
  async #handOver(a: TwimlCall, b: TwimlCall): Promise<boolean> {
    const changes = [await this.#changeOf(a, b), await this.#changeOf(b, a)].filter(
      (one) => one !== undefined,
    );
    try {
      // Both are tried before either is stored, so that a refusal by the second leaves the first as it was.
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

  async #changeOf(line: TwimlCall, other: TwimlCall): Promise<MemberTransfer | undefined> {
    const ring = ringOf(stateOf(line).origin);
    if (!ring) return undefined;
    const user = await this.users.phone(line.accountSid, farEnd(other));
    const device = { id: LINE_DEVICE + line.sid, newLegId: newSid('CA'), aliases: [] };
    return {
      target: targetOf(line.accountSid, line.callId!),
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
