// Chooses the trunk or the binding for an outbound SIP call, and enforces the rules against toll fraud.
import { CarillonError, LIMITS } from '@carillon/protocol';
import { isLoopbackName, parseUri } from '@carillon/service';
import type { Trunk, TwimlCall } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import type { Origin, SipCallee, SipState } from '../interpreter/state.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { CODES, type SipDestination, type TwimlAlert } from '../twiml/verbs.js';
import { liveBindings } from './bindings.js';
import { e164, notANumber, regionOf } from './numbers.js';
import { allows, type RegisteredTrunk, trunksAt, trunksOf } from './trunks.js';

/** Starts with + or has seven digits. Shorter user parts are a PBX's extensions. */
export const LIKE_A_NUMBER: RegExp = /^\+|(\d\D*){7}/;

export const unroutableAlert = (message: string, code: number = CODES.unroutable): TwimlAlert => ({
  code,
  message,
});

/** Routing runs in a step's transaction. It sets `trunkSid`, `rootSid` and `sipNode` in `call`, for the step to store. */
export interface RoutingContext extends Pick<TwimlTransaction, 'tx' | 'now' | 'publicUrl'> {
  call: TwimlCall;
}

const countCall = sql({
  params: { key: 'text', now: 'int8' },
  columns: { points: 'int4' },
  text: `
    INSERT INTO rate_limits AS r (key, points, expire) VALUES ($key, 1, $now + 60000)
    ON CONFLICT (key) DO UPDATE SET
      points = CASE WHEN r.expire <= $now THEN 1 ELSE r.points + 1 END,
      expire = CASE WHEN r.expire <= $now THEN excluded.expire ELSE r.expire END
    RETURNING points`,
});

/** The trunks that may call a number, by priority, or a message that says why none may. */
async function trunksFor(
  db: Queries,
  accountSid: string,
  { number, dialPad }: { number: string; dialPad: boolean },
): Promise<RegisteredTrunk[] | string> {
  const all = (await trunksOf(db, accountSid)).filter((trunk) => trunk.uri && (trunk.dialPad || !dialPad));
  if (all.length === 0)
    return `The account has no SIP trunk${dialPad ? ' with dial_pad' : ''} to call ${number} through.`;
  const allowed = all.filter((trunk) => allows(trunk, number));
  return allowed.length > 0 ? allowed : `No trunk's prefixes allow a call to ${number}.`;
}

/** Returns the number in E.164. Throws if this user may not call it. */
export async function checkDialPad(db: Queries, { accountSid, user }: Login, text: string): Promise<string> {
  if (user.guest) throw new CarillonError('forbidden', 'A guest cannot call a phone number.');
  const region = await regionOf(db, accountSid);
  const number = e164(text, region);
  if (!number) throw new CarillonError('invalid_argument', notANumber(text, region));
  const trunks = await trunksFor(db, accountSid, { number, dialPad: true });
  if (typeof trunks === 'string') throw new CarillonError('no_route', trunks);
  return number;
}

/** A call that came in or went out by a trunk may use either of its two numbers as a child call's caller ID. */
export async function isVerifiedCallerId(
  tx: Queries,
  call: TwimlCall,
  origin: Origin,
  callerId: string,
): Promise<boolean> {
  if (!(origin.is === 'sip-caller' ? origin.byTrunk : call.trunkSid)) return false;
  const number = e164(callerId, await regionOf(tx, call.accountSid));
  return number === call.from || number === call.to;
}

/**
 * Counts a call, and returns whether it is within the limit. The row stays locked until the step commits, so a later
 * count of the trunk's live calls includes this one.
 */
async function consumeRateLimit(
  { tx, now }: RoutingContext,
  key: string,
  perMinute: number,
): Promise<boolean> {
  const { points } = await countCall.row(tx, { key: `callsOut:${key}`, now: BigInt(now) });
  return points <= perMinute;
}

async function checkTrunkLimits(
  context: RoutingContext,
  { sid, accountSid, name, callsPerMinute, maxCalls }: Trunk,
): Promise<string | undefined> {
  if (!(await consumeRateLimit(context, sid, callsPerMinute)))
    return `The trunk ${name} takes at most ${callsPerMinute} calls a minute.`;
  const live = await context.tx.twimlCall.count({ where: { accountSid, trunkSid: sid, endedAt: null } });
  return live >= maxCalls ? `The trunk ${name} takes at most ${maxCalls} calls at once.` : undefined;
}

async function isOwnNumber({ tx, call: { accountSid, from } }: RoutingContext): Promise<boolean> {
  if (!from.startsWith('+')) return false;
  return (
    (await tx.sipAddress.count({ where: { accountSid, name: from } })) +
      (await tx.trunk.count({ where: { accountSid, callerId: from } })) >
    0
  );
}

/**
 * Gives the call its own assignment, to a particular voice node. It can move because its earlier attempts have ended.
 */
async function assignToNode({ tx, call }: RoutingContext, preferredNode: string): Promise<void> {
  const id = call.sid;
  if (call.rootSid === id && (await tx.nodeAssignment.count({ where: { id, preferredNode } })) > 0) return;
  await tx.nodeAssignment.upsert({
    where: { id },
    create: { id, preferredNode },
    update: { preferredNode, node: null },
  });
  if (call.sipNode) await tx.twimlCall.update({ where: { sid: id }, data: { sipNode: null } });
  Object.assign(call, { rootSid: id, sipNode: null });
}

async function chooseTrunk(
  context: RoutingContext,
  origin: SipCallee,
  sip: SipState,
  wanted: { number: string; dialPad: boolean },
): Promise<TwimlAlert | undefined> {
  const { tx, call } = context;
  const trunks = await trunksFor(tx, call.accountSid, wanted);
  if (typeof trunks === 'string') return unroutableAlert(trunks);
  if (origin.callerId !== 'vouched' && (await isOwnNumber(context))) origin.callerId = 'vouched';
  if (origin.callerId === 'named')
    return unroutableAlert(
      `The caller ID ${JSON.stringify(call.from)} is not one of the account's numbers, a trunk's caller_id, or a number of this call.`,
      CODES.badCallerId,
    );
  const left = trunks.filter(
    ({ sid, callerId }) => !sip.tried.includes(sid) && (callerId || origin.callerId === 'vouched'),
  );
  let why = unroutableAlert(
    'The call has no number to show. Give it a callerId, or give the trunk a caller_id.',
    CODES.badCallerId,
  );
  for (const trunk of left) {
    sip.tried.push(trunk.sid);
    const full = await checkTrunkLimits(context, trunk);
    if (full) why = unroutableAlert(full);
    else {
      sip.hasNextRoute = trunk !== left.at(-1);
      sip.target = undefined;
      call.trunkSid = trunk.sid;
      // A carrier may take calls only from the address that has registered.
      if (trunk.registration?.nodeId) await assignToNode(context, trunk.registration.nodeId);
      return undefined;
    }
  }
  return why;
}

/** A carrier may trust any call from this deployment's address, so `<Sip>` must not be a way round a trunk's rules. */
export async function bypassesTrunk(
  { tx, call }: RoutingContext,
  user: string,
  host: string,
): Promise<boolean> {
  return (
    LIKE_A_NUMBER.test(user) &&
    (await trunksAt(tx, host)).some(({ accountSid, sealed }) => accountSid === call.accountSid || !sealed)
  );
}

async function resolveSipAddress(
  context: RoutingContext,
  origin: SipCallee,
  { uri, headers }: SipDestination & { is: 'sip' },
): Promise<TwimlAlert | undefined> {
  const {
    tx,
    call: { accountSid },
  } = context;
  const { user = '', host, secure, params } = parseUri(uri)!;
  const srtp = params.get('secure')?.toLowerCase() === 'true';
  if (!(await consumeRateLimit(context, accountSid, LIMITS.sipCallsPerMinute)))
    return unroutableAlert(`An account calls at most ${LIMITS.sipCallsPerMinute} SIP addresses a minute.`);
  // An application that has moved from Twilio still names its phones by their domain there.
  const atTwilio = /(^|\.)twilio\.com$/.test(host);
  const own = new URL(context.publicUrl).hostname;
  const mayBeOurs = atTwilio || host === own || (isLoopbackName(host) && isLoopbackName(own));
  const [binding] = mayBeOurs ? await liveBindings(tx, { accountSid, username: user.toLowerCase() }) : [];
  if (binding && (secure || srtp) && binding.flow.transport !== 'tls')
    return unroutableAlert(`The phone ${JSON.stringify(user)} has not registered over TLS.`);
  if (binding) origin.destination = { ...binding, headers, srtp: srtp || binding.srtp };
  else if (atTwilio) return unroutableAlert(`No phone is registered as ${JSON.stringify(user)}.`);
  else if (await bypassesTrunk(context, user, host))
    return unroutableAlert(`${host} is a trunk. A number there is called with <Number>.`);
  return undefined;
}

/** Starts the call's next attempt by raising `sip.attempt`, or returns why there can be none. */
export async function chooseRoute(
  context: RoutingContext,
  origin: SipCallee,
  sip: SipState,
): Promise<TwimlAlert | undefined> {
  const wanted = origin.destination;
  const alert =
    wanted.is === 'number'
      ? await chooseTrunk(context, origin, sip, wanted)
      : wanted.is === 'sip'
        ? await resolveSipAddress(context, origin, wanted)
        : undefined;
  if (alert) return alert;
  if (origin.destination.is === 'binding') await assignToNode(context, origin.destination.nodeId);
  sip.attempt++;
  return undefined;
}
