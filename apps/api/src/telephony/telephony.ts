import { CarillonError, type ErrorBody, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { CallTelephony, ChangeListener } from '../calls/hooks.js';
import type { LegDevice } from '../calls/lifecycle/commands.js';
import type { CallRecord } from '../calls/lifecycle/state.js';
import { Users } from '../directory/users/users.js';
import type { Login, UserRef } from '../platform/auth/login.js';
import { Database, type Queries } from '../platform/database/database.js';
import { type BoundStatement, sql } from '../platform/database/sql.js';
import type { TelephonyRoutes } from '../platform/rest/hooks.js';
import { Runtime } from '../platform/runtime.js';
import { CallListener } from './members/call-listener.js';
import { type ConnectRequest, UserCalls } from './members/user-calls.js';
import { TWILIO_PREFIX, TwilioError } from './rest/errors.js';
import { dialInOf } from './routing/dial-in.js';
import { checkDialPad } from './routing/outbound.js';
import { dtmfTargets } from './store/dtmf-targets.js';
import { TwimlTransactions } from './store/transactions.js';

const dialPadTrunk = sql({
  batched: true,
  params: { accountSid: 'text' },
  text: 'SELECT FROM trunks WHERE account_sid = $accountSid AND dial_pad AND uri IS NOT NULL LIMIT 1',
});

/** The routes that the console uses. None of them reveals a way to act as the account. */
const OPEN_TO_ADMINS =
  /^\/v1\/sip\/(trunks|addresses)|^\/2010-04-01\/Accounts\/:account\/(Applications|Notifications)/;

/** Implements every hook through which the lower layers call telephony. */
@Injectable()
export class Telephony implements CallTelephony, ChangeListener, TelephonyRoutes {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly users: Users,
    private readonly userCalls: UserCalls,
    private readonly transactions: TwimlTransactions,
    private readonly callListener: CallListener,
  ) {}

  connect(login: Login, device: LegDevice, request: ConnectRequest): Promise<CallRecord> {
    return this.userCalls.connect(login, device, request);
  }

  dial(login: Login, device: LegDevice, number: string, requestId: string | undefined): Promise<CallRecord> {
    return this.userCalls.dial(login, device, number, requestId);
  }

  async phoneFor(login: Login, number: string): Promise<UserRef> {
    return this.users.phone(login.accountSid, await checkDialPad(this.db, login, number));
  }

  dialIn(accountSid: string, channelId: string): Promise<RpcResult<'calls.dial_in'>> {
    return dialInOf(this.db, accountSid, channelId, {
      renew: false,
      host: new URL(this.runtime.origin).hostname,
    });
  }

  async sendDigits(
    callId: string,
    sender: UserRef,
    digits: string,
    requestId: string | undefined,
  ): Promise<void> {
    const sids = await dtmfTargets(this.db, callId, `client:${sender.identity}`);
    if (sids.own) await this.transactions.send(sids.own, { is: 'digits', digits, dedupeKey: requestId });
    else if (sids.phones.length > 0)
      await this.transactions.send(sids.phones, { is: 'relay', from: '', digits, dedupeKey: requestId });
    else throw new CarillonError('conflict', 'No application or phone is listening to you in this call.');
  }

  async hasDialPad(accountSid: string): Promise<boolean> {
    return (await dialPadTrunk.rows(this.db, { accountSid })).length > 0;
  }

  appliesTo(change: Change): boolean | BoundStatement {
    return this.callListener.appliesTo(change);
  }

  onChange(tx: Queries, change: Change): Promise<(() => void) | undefined> {
    return this.callListener.onChange(tx, change);
  }

  isOpenToAdmins(pattern: string): boolean {
    return OPEN_TO_ADMINS.test(pattern);
  }

  formatError(path: string, error: ErrorBody): TwilioError | undefined {
    return path.startsWith(TWILIO_PREFIX) ? TwilioError.of(error) : undefined;
  }
}
