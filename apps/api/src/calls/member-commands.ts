import type { Address } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Users } from '../directory/users/users.js';
import type { Session } from '../platform/sockets/session.js';
import { checkCallAccess, isRingOver, resolveMemberId, sessionTarget } from './access.js';
import { CallEngine, type Decide } from './engine.js';
import type { CallRecord } from './lifecycle/state.js';

export interface CallRequest {
  call_id: string;
  request_id?: string | undefined;
}

export type Versioned = Promise<{ version: number }>;

const ENDS_OTHERS_STAYS = ['end', 'remove'];

function checked(session: Session, decide: Decide): Decide {
  return async (call, tx) => {
    await checkCallAccess(tx, session, call);
    return isRingOver(session, call) ? null : decide(call, tx);
  };
}

/** Runs a socket's command on a call, after checking its access. */
@Injectable()
export class MemberCommands {
  constructor(
    private readonly engine: CallEngine,
    private readonly users: Users,
  ) {}

  run(session: Session, method: string, request: CallRequest, decide: Decide): Promise<CallRecord> {
    const target = sessionTarget(session, request.call_id, method, request.request_id);
    return this.engine.run(
      { ...target, whole: ENDS_OTHERS_STAYS.includes(method) },
      checked(session, decide),
    );
  }

  /** As `CallEngine.runTogether`. */
  runTogether(session: Session, method: string, request: CallRequest, decide: Decide): Promise<CallRecord> {
    const target = sessionTarget(session, request.call_id, method, request.request_id);
    return this.engine.runTogether(method, target, checked(session, decide));
  }

  /** For a command whose subject is another member. */
  async runOnUser(
    session: Session,
    type: 'remove' | 'admit' | 'deny' | 'mute' | 'hand_over' | 'lower_hand',
    request: CallRequest & Address,
  ): Promise<CallRecord> {
    const user = await this.users.lookUp(session.login.accountSid, request);
    // An unknown user is refused as one who is not a member, so that a guest cannot probe for names.
    return this.run(session, type, request, (call) => ({
      type,
      by: session.login.user.id,
      userId: resolveMemberId(call, user?.id, request),
    }));
  }
}

export async function versionOf(call: Promise<CallRecord>): Versioned {
  return { version: (await call).version };
}
