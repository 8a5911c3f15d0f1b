import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { CallStart, LegDevice } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Channels } from '../../directory/channels/channels.js';
import { Users } from '../../directory/users/users.js';
import type { Login, UserRef } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { newId, newSid } from '../../platform/ids.js';
import { checkDialPad } from '../routing/outbound.js';
import { dialTo } from '../twiml/read-dial.js';
import { numberTo } from '../twiml/read-sip.js';
import type { Params } from '../twiml/verbs.js';
import { createLine, type InitialState, runBy } from '../store/create-call.js';
import { TwimlEngine } from '../engine/engine.js';
import { type GatewayRef, LINE_DEVICE, newScript } from '../interpreter/state.js';

/** An application trusts these, so a caller cannot set them. */
const RESERVED =
  /^(AccountSid|ApiVersion|ApplicationSid|CallSid|ParentCallSid|CallStatus|Direction|From|Caller|CallerName|ForwardedFrom|CallToken|StirVerstat)(\[.*)?$/i;

export interface ConnectRequest {
  params: Params;
  requestId?: string | undefined;
  gateway?: GatewayRef;
}

export async function checkLineCount(db: Queries, accountSid: string, from?: string): Promise<void> {
  const [{ all, own }] = await db.$queryRaw<[{ all: number; own: number }]>`
    SELECT count(*)::int AS "all", count(*) FILTER (WHERE direction = 'inbound' AND parent_sid IS NULL AND "from" = ${from ?? null})::int AS own
    FROM lines WHERE account_sid = ${accountSid} AND ended_at IS NULL`;
  if (all >= LIMITS.linesPerAccount)
    throw new CarillonError(
      'rate_limited',
      `An account has at most ${LIMITS.linesPerAccount} programmable calls at once.`,
    );
  if (own >= LIMITS.linesPerUser)
    throw new CarillonError(
      'rate_limited',
      `A user makes at most ${LIMITS.linesPerUser} calls to applications at once.`,
    );
}

/** Starts the calls that users make to an application. */
@Injectable()
export class UserCalls {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly users: Users,
    private readonly channels: Channels,
    private readonly lines: TwimlEngine,
  ) {}

  /** The device's new leg has the line's sid. */
  async connect(login: Login, device: LegDevice, approach: ConnectRequest): Promise<CallRecord> {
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
    const given = Object.entries({ ...approach.params, ...outgoing.params }).filter(
      ([name]) => !RESERVED.test(name),
    );
    const opening = runBy(application, Object.fromEntries(given));
    if (!opening) throw new CarillonError('conflict', `The application ${applicationSid} has no voice URL.`);

    const phone = await this.users.phone(
      accountSid,
      `app:${applicationSid}`,
      application.name ?? 'Application',
    );
    return this.#start(login, device, approach, { phone, opening, to: '' });
  }

  /** A call from the dial pad. */
  async dial(
    login: Login,
    device: LegDevice,
    text: string,
    requestId: string | undefined,
  ): Promise<CallRecord> {
    const to = await checkDialPad(this.db, login, text);
    const opening = { main: newScript('main', [dialTo(numberTo(to, true))]) };
    return this.#start(
      login,
      device,
      { requestId },
      { phone: await this.users.phone(login.accountSid, to), opening, to },
    );
  }

  async #start(
    { accountSid, user }: Login,
    device: LegDevice,
    { requestId, gateway }: Omit<ConnectRequest, 'params'>,
    { phone, opening, to }: { phone: UserRef; opening: Omit<InitialState, 'origin'>; to: string },
  ): Promise<CallRecord> {
    const [sid, from] = [device.newLegId, `client:${user.identity}`];
    const channelId = await this.channels.ensureForTwimlCall(
      accountSid,
      requestId ? `${user.id}:${requestId}` : sid,
    );
    return this.engine.runInChannel(
      targetOf(accountSid, channelId, 'connect', requestId),
      async (channel, tx): Promise<CallStart> => {
        await checkLineCount(tx, accountSid, from);
        const id = newId();
        // The call's first change wakes the line.
        await createLine(
          await this.lines.begin(tx),
          { sid, accountSid, direction: 'inbound', status: 'ringing', from, to, callId: id },
          { ...opening, origin: { is: 'caller', identity: user.identity }, gateway: gateway ?? null },
        );
        const answering = {
          user: phone,
          device: { id: LINE_DEVICE + sid, newLegId: newSid('CA'), aliases: [] },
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
