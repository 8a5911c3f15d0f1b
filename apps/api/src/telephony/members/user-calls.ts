import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { CallStart, LegDevice } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Channels } from '../../directory/channels/channels.js';
import { Users } from '../../directory/users/users.js';
import type { Login, UserRef } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { newId, newSid } from '../../platform/ids.js';
import { type GatewayRef, type InitialState, newScript, TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import { checkDialPad } from '../routing/outbound.js';
import { checkCallCount, createCall, initialStateFor } from '../store/create-call.js';
import { TwimlTransactions } from '../store/transactions.js';
import { dialTo } from '../twiml/built-in-verbs.js';
import { numberTo } from '../twiml/read-sip.js';
import type { Params } from '../twiml/verbs.js';

/** An application trusts these, so a caller cannot set them. */
const RESERVED =
  /^(AccountSid|ApiVersion|ApplicationSid|CallSid|ParentCallSid|CallStatus|Direction|From|Caller|CallerName|ForwardedFrom|CallToken|StirVerstat)(\[.*)?$/i;

export interface ConnectRequest {
  params: Params;
  requestId?: string | undefined;
  gateway?: GatewayRef;
}

/** Starts the calls that users make to an application or from the dial pad. */
@Injectable()
export class UserCalls {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly users: Users,
    private readonly channels: Channels,
    private readonly transactions: TwimlTransactions,
  ) {}

  /** The TwiML call's sid is the id of the device's new leg. */
  async connect(login: Login, device: LegDevice, request: ConnectRequest): Promise<CallRecord> {
    const { accountSid, outgoing } = login;
    if (!outgoing)
      throw new CarillonError('forbidden', "The token's voice grant names no outgoing application.");
    const { applicationSid } = outgoing;
    const application =
      /^AP[\da-f]{32}$/.test(applicationSid) &&
      (await this.db.application.findUnique({ where: { sid: applicationSid, accountSid } }));
    if (!application)
      throw new CarillonError(
        'not_found',
        "The application that the token's voice grant names does not exist.",
      );
    const given = Object.entries({ ...request.params, ...outgoing.params }).filter(
      ([name]) => !RESERVED.test(name),
    );
    const initial = initialStateFor(application, Object.fromEntries(given));
    if (!initial) throw new CarillonError('conflict', `The application ${applicationSid} has no voice URL.`);

    const phone = await this.users.phone(
      accountSid,
      `app:${applicationSid}`,
      application.name ?? 'Application',
    );
    return this.#start(login, device, request, { phone, initial, to: '' });
  }

  async dial(
    login: Login,
    device: LegDevice,
    text: string,
    requestId: string | undefined,
  ): Promise<CallRecord> {
    const to = await checkDialPad(this.db, login, text);
    const initial = { main: newScript('main', [dialTo(numberTo(to, true))]) };
    return this.#start(
      login,
      device,
      { requestId },
      { phone: await this.users.phone(login.accountSid, to), initial, to },
    );
  }

  async #start(
    { accountSid, user }: Login,
    device: LegDevice,
    { requestId, gateway }: Omit<ConnectRequest, 'params'>,
    { phone, initial, to }: { phone: UserRef; initial: Omit<InitialState, 'origin'>; to: string },
  ): Promise<CallRecord> {
    const [sid, from] = [device.newLegId, `client:${user.identity}`];
    const channelId = await this.channels.ensureForTwimlCall(
      accountSid,
      requestId ? `${user.id}:${requestId}` : sid,
    );
    return this.engine.runInChannel(
      targetOf(accountSid, channelId, 'connect', requestId),
      async (channel, tx): Promise<CallStart> => {
        await checkCallCount(tx, accountSid, from);
        const id = newId();
        // `CallListener` wakes it when the Carillon call starts.
        await createCall(
          await this.transactions.begin(tx),
          { sid, accountSid, direction: 'inbound', status: 'ringing', from, to, callId: id },
          { ...initial, origin: { is: 'caller', identity: user.identity }, gateway: gateway ?? null },
        );
        const answering = {
          user: phone,
          device: { id: TWIML_DEVICE_PREFIX + sid, newLegId: newSid('CA'), aliases: [] },
        };
        return {
          id,
          accountSid,
          channel,
          type: 'voice',
          caller: { user, device },
          rings: [],
          application: answering,
        };
      },
      () => null,
    );
  }
}
