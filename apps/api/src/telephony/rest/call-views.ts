import type { TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { stateOf } from '../interpreter/stored-json.js';
import { callView, type View } from './views.js';

type Row = Omit<TwimlCall, 'state' | 'mediaSpec' | 'cookies'>;

const ownNumberOf = ({ direction, from, to }: Row): string => (direction === 'inbound' ? to : from);

/** Adds the fields that are not columns of `lines`. All the calls must belong to `accountSid`. */
export async function callViews(db: Queries, accountSid: string, calls: Row[]): Promise<View[]> {
  const names = calls.map(ownNumberOf).filter((name) => name.startsWith('+'));
  const bySip = calls
    .filter(({ direction, sipNode }) => direction === 'inbound' && sipNode)
    .map(({ sid }) => sid);
  const [numbers, states] = await Promise.all([
    names.length > 0 ? db.sipAddress.findMany({ where: { accountSid, name: { in: names } } }) : [],
    bySip.length > 0
      ? db.twimlCall.findMany({ where: { sid: { in: bySip } }, select: { sid: true, state: true } })
      : [],
  ]);
  const numberSids = new Map(numbers.map(({ name, sid }) => [name, sid]));
  const params = new Map(states.map((call) => [call.sid, stateOf(call).sip?.params]));
  return calls.map((call) => ({
    ...callView(call),
    phone_number_sid: numberSids.get(ownNumberOf(call)) ?? null,
    forwarded_from: params.get(call.sid)?.['ForwardedFrom'] ?? null,
    caller_name: params.get(call.sid)?.['CallerName'] ?? null,
  }));
}
