import type { TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { stateOf } from '../interpreter/state.js';
import { callView, type View } from './views.js';

type Row = Omit<TwimlCall, 'state' | 'sound' | 'cookies'>;

const ownNumberOf = ({ direction, from, to }: Row): string => (direction === 'inbound' ? to : from);

/** Calls of one account, with the fields that their own columns do not have. */
export async function callViews(db: Queries, accountSid: string, lines: Row[]): Promise<View[]> {
  const names = lines.map(ownNumberOf).filter((name) => name.startsWith('+'));
  const bySip = lines
    .filter(({ direction, sipNode }) => direction === 'inbound' && sipNode)
    .map(({ sid }) => sid);
  const [numbers, states] = await Promise.all([
    names.length > 0 ? db.sipAddress.findMany({ where: { accountSid, name: { in: names } } }) : [],
    bySip.length > 0
      ? db.twimlCall.findMany({ where: { sid: { in: bySip } }, select: { sid: true, state: true } })
      : [],
  ]);
  const numberSids = new Map(numbers.map(({ name, sid }) => [name, sid]));
  const params = new Map(states.map((line) => [line.sid, stateOf(line).sip?.params]));
  return lines.map((line) => ({
    ...callView(line),
    phone_number_sid: numberSids.get(ownNumberOf(line)) ?? null,
    forwarded_from: params.get(line.sid)?.['ForwardedFrom'] ?? null,
    caller_name: params.get(line.sid)?.['CallerName'] ?? null,
  }));
}
