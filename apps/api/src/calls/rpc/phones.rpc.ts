import { CarillonError, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import type { Session } from '../../platform/sockets/session.js';
import { checkCallAccess, requireJoined, sessionTarget } from '../access.js';
import { CallEngine } from '../engine.js';
import { CallHooks } from '../hooks.js';
import type { Action } from '../lifecycle/permissions.js';
import type { CallRecord } from '../lifecycle/state.js';
import { MemberCommands, type Versioned, versionOf } from '../member-commands.js';

/** Longer than an ordinary ring, since a carrier takes some seconds to make a phone ring. */
const PHONE_RING_MS = 60_000;

/** What a joined member does with phones: add one, get the dial-in numbers, and send DTMF. */
@Injectable()
export class PhonesRpc {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly commands: MemberCommands,
    private readonly hooks: CallHooks,
  ) {}

  @Rpc('calls.add_phone')
  async addPhone(session: Session, args: RpcArgs<'calls.add_phone'>): Versioned {
    const { login } = session;
    await this.#joinedCall(session, args.call_id, 'invite');
    const user = await this.hooks.get('telephony').phoneFor(login, args.number);
    const ring = { user, availability: 'available' as const, timeoutMs: PHONE_RING_MS };
    return versionOf(
      this.commands.run(session, 'add_phone', args, ({ homeDomain }) => {
        if (homeDomain)
          throw new CarillonError('forbidden', `Only a user of ${homeDomain} can add a phone to its call.`);
        return { type: 'invite', by: login.user.id, ring, groupChannelId: newId() };
      }),
    );
  }

  @Rpc('calls.dial_in')
  async dialIn(session: Session, { call_id }: RpcArgs<'calls.dial_in'>): Promise<RpcResult<'calls.dial_in'>> {
    // Whoever has the PIN can speak, by dialling in.
    const { accountSid, channelId } = await this.#joinedCall(session, call_id, 'publish_audio');
    return this.hooks.get('telephony').dialIn(accountSid, channelId);
  }

  @Rpc('calls.send_digits')
  async sendDigits(
    session: Session,
    { call_id, digits, request_id }: RpcArgs<'calls.send_digits'>,
  ): Versioned {
    const { version } = await this.#joinedCall(session, call_id, 'publish_audio');
    await this.hooks.get('telephony').sendDigits(call_id, session.login.user, digits, request_id);
    return { version };
  }

  async #joinedCall(session: Session, callId: string, action: Action): Promise<CallRecord> {
    const call = await this.engine.read(sessionTarget(session, callId));
    await checkCallAccess(this.db, session, call);
    requireJoined(session, call, action);
    return call;
  }
}
