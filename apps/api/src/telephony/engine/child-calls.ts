import { LIMITS } from '@carillon/protocol';
import type { TwimlCall } from '../../generated/client.js';
import type { RingingCall } from '../interpreter/activities.js';
import type { ResourceRequest } from '../interpreter/effects.js';
import { newScript } from '../interpreter/state.js';
import { dialOut } from '../routing/dial-out.js';
import { isVerifiedCallerId } from '../routing/outbound.js';
import { raiseAlert } from '../store/alerts.js';
import { createCall, initialStateFor } from '../store/create-call.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { unroutable } from '../twiml/read-options.js';
import type { Destination, Noun } from '../twiml/verbs.js';

type ChildRequest = ResourceRequest & { is: 'create-children' };

/** Returns the application's call, or a message that says why there is none. */
async function dialApplication(
  transaction: TwimlTransaction,
  parent: TwimlCall,
  { origin, parentDial, callerId }: ChildRequest,
  { sid, params, copyTo }: Destination & { is: 'application' },
  callback: Noun['callback'],
): Promise<TwimlCall | string> {
  const depth = (origin.is === 'application' ? origin.depth : 0) + 1;
  if (depth > LIMITS.applicationDepth)
    return `Applications dial each other at most ${LIMITS.applicationDepth} deep.`;
  const application = await transaction.tx.application.findUnique({ where: { sid } });
  const own = application?.accountSid === parent.accountSid;
  const initial =
    application &&
    (own || application.public) &&
    initialStateFor(application, { CustomerId: parent.accountSid, ...params });
  if (!initial)
    return `<Application> names ${sid}, which does not exist, has no voice URL or is closed to other accounts.`;
  return createCall(
    transaction,
    {
      accountSid: application.accountSid,
      // Another account must not learn the sid of this one's call.
      parentSid: own ? parent.sid : null,
      rootSid: parent.rootSid,
      direction: 'inbound',
      status: 'initiated',
      from: callerId ?? parent.from,
      to: copyTo ? parent.to : sid,
    },
    { ...initial, ...(own && callback && { callback }), origin: { is: 'application', depth }, parentDial },
  );
}

/** Creates the call for one noun of a `<Dial>`. */
export async function createChildCall(
  transaction: TwimlTransaction,
  parent: TwimlCall,
  request: ChildRequest,
  noun: Noun,
): Promise<RingingCall> {
  const { tx } = transaction;
  const { callerId, timeoutMs, parentDial, origin } = request;
  const { onAnswer, callback } = noun;
  const from = callerId ?? parent.from;
  let { destination } = noun;
  if (destination.is === 'application') {
    const child = await dialApplication(transaction, parent, request, destination, callback);
    if (typeof child !== 'string') return { sid: child.sid, isApplication: true };
    destination = unroutable(destination.sid, child);
  }
  if (destination.is === 'unroutable') await raiseAlert(tx, parent.sid, destination.alert);
  const verified = await isVerifiedCallerId(tx, parent, origin, from);
  const { sid } = await dialOut(
    transaction,
    { destination, timeoutMs, callerId: verified ? 'vouched' : callerId ? 'named' : 'inherited' },
    {
      accountSid: parent.accountSid,
      parentSid: parent.sid,
      rootSid: parent.rootSid,
      direction: 'outbound-dial',
      from,
    },
    { main: newScript('main', [], { is: 'dialled', onAnswer }), parentDial, callback },
  );
  return { sid, isApplication: false };
}
