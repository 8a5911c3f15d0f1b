// Rings a member of a Carillon call on their SIP devices: the phones that they have registered or, for a phone member,
// the number itself.
import { type Change, ringChanges } from '../../calls/change.js';
import { ringSid } from '../../calls/ring-sid.js';
import { callerId, callerOf } from '../../delivery/push/notification.js';
import type { Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { createCall } from '../store/create-call.js';
import { newScript, newSipState, type SipCallee } from '../interpreter/state.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { numberTo } from '../twiml/read-sip.js';
import { liveBindings } from '../routing/bindings.js';

/** Added to the INVITE's timeout, so that the ring's own deadline comes first. */
const SPARE_MS = 5000;

const anySipDevice = sql({
  batched: true,
  params: { userIds: 'uuid[]', callId: 'uuid' },
  text: `
    SELECT FROM sip_credentials WHERE user_id = ANY($userIds)
    UNION ALL SELECT FROM lines WHERE call_id = $callId AND ended_at IS NULL`,
});

const selectSipDeviceCalls = sql({
  params: { callId: 'uuid' },
  columns: { sid: 'text' },
  text: `SELECT sid FROM lines WHERE call_id = $callId AND ended_at IS NULL AND state -> 'origin' -> 'ring' IS NOT NULL`,
});

/** Whether a change may start or stop the ringing of a SIP phone. */
export function affectsSipDevices(change: Change): boolean | BoundStatement {
  const users = ringChanges(change).map(({ member }) => member.user);
  if (users.length === 0) return false;
  if (users.some(({ address }) => address)) return true;
  return anySipDevice.bind({ userIds: users.map(({ id }) => id), callId: change.call.id });
}

/** The SIP devices' calls, if the change has ended a ring. Until they answer, they have no leg to be found by. */
export async function ringingSipDevices(tx: Queries, change: Change): Promise<string[]> {
  if (!ringChanges(change).some(({ was }) => was !== null)) return [];
  const twimlCalls = await selectSipDeviceCalls.rows(tx, { callId: change.call.id });
  return twimlCalls.map(({ sid }) => sid);
}

/** Creates a TwiML call for each SIP device that is to ring, and returns their sids. */
export async function ringSipDevices(
  tx: Queries,
  change: Change,
  begin: () => Promise<TwimlTransaction>,
): Promise<string[]> {
  const { call } = change;
  const sids: string[] = [];
  for (const { member } of ringChanges(change)) {
    const { user, ringUntil: until } = member;
    if (until === null) continue;
    const caller = callerOf(call, member);
    for (const destination of user.address
      ? [numberTo(user.address, true)]
      : await liveBindings(tx, { userId: user.id })) {
      const transaction = await begin();
      const origin: SipCallee = {
        is: 'sip-callee',
        destination,
        timeoutMs: until - transaction.now + SPARE_MS,
        callerId: 'inherited',
        callerName: caller?.domain ? `${caller.name} (${caller.domain})` : caller?.name,
        ring: { userId: user.id, until, legId: ringSid(call.id, member) },
      };
      const columns = {
        accountSid: call.accountSid,
        callId: call.id,
        direction: 'outbound-dial',
        from: callerId(caller),
        to: callerId(user),
      };
      sids.push(
        (
          await createCall(transaction, columns, {
            origin,
            sip: newSipState(),
            main: newScript('main', [], { is: 'sip-device' }),
          })
        ).sid,
      );
    }
  }
  return sids;
}
