import type { TwimlCall } from '../../generated/client.js';
import { newId } from '../../platform/ids.js';
import { type InitialState, newSipState, type Origin, type SipCallee } from '../interpreter/state.js';
import { type CallColumns, createCall } from '../store/create-call.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { CODES, type Destination } from '../twiml/verbs.js';
import { e164, notANumber, regionOf } from './numbers.js';

export interface DialRequest {
  destination: Destination;
  timeoutMs: number;
  callerId: SipCallee['callerId'];
  /** The display name, for a SIP address. */
  callerName?: string | undefined;
}

/** Creates a call that rings its destination. If that cannot be reached, the call fails in its first step. */
export async function dialOut(
  transaction: TwimlTransaction,
  { destination, timeoutMs, callerId, callerName }: DialRequest,
  columns: Omit<CallColumns, 'to'>,
  initial: Omit<InitialState, 'origin'>,
): Promise<TwimlCall> {
  const create = (to: string, origin: Origin, more: Partial<CallColumns> = {}): Promise<TwimlCall> =>
    createCall(
      transaction,
      { ...columns, to, ...more },
      { ...initial, origin, sip: origin.is === 'sip-callee' ? newSipState() : null },
    );
  switch (destination.is) {
    case 'client': {
      const { identity, params } = destination;
      return create(`client:${identity}`, { is: 'callee', identity, params, timeoutMs }, { callId: newId() });
    }
    case 'sip':
      return create(destination.uri, { is: 'sip-callee', destination, timeoutMs, callerId, callerName });
    case 'number': {
      const region = await regionOf(transaction.tx, columns.accountSid);
      const number = e164(destination.number, region);
      if (!number) {
        const alert = { code: CODES.badNumber, message: notANumber(destination.number, region) };
        return create(destination.number, { is: 'unroutable', alert });
      }
      const origin: Origin = {
        is: 'sip-callee',
        destination: { ...destination, number },
        timeoutMs,
        callerId,
      };
      return create(number, origin, { from: e164(columns.from, region) ?? columns.from });
    }
    case 'application': {
      const alert = { code: CODES.unroutable, message: 'An application can be dialled only by <Dial>.' };
      return create(destination.sid, { is: 'unroutable', alert });
    }
    case 'unroutable':
      return create(destination.to, destination);
  }
}
