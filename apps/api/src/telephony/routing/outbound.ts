// Which way a call goes out, and whether it may.
import { CarillonError, LIMITS } from '@carillon/protocol';
import { isLoopbackName, parseUri } from '@carillon/service';
import type { Trunk } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import type { Queries } from '../../platform/database/database.js';
import type { SipCallee, SipState } from '../interpreter/state.js';
import type { Turn } from '../interpreter/draft.js';
import { type TwimlAlert, CODES, type SipDestination } from '../twiml/verbs.js';
import { liveBindings } from './bindings.js';
import { e164, notANumber, regionOf } from './numbers.js';
import { allows, type RegisteredTrunk, trunksAt, trunksOf } from './trunks.js';

const MINUTE_MS = 60_000;
/** Shorter user parts are a PBX's extensions. */
export const LIKE_A_NUMBER: RegExp = /^\+|(\d\D*){7}/;

export const refusal = (message: string, code: number = CODES.unroutable): TwimlAlert => ({ code, message });

/** The trunks that may take a number, in order, or why there is none. */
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

/** Gives the number in E.164, or says why this user cannot call it. */
export async function checkDialPad(db: Queries, { accountSid, user }: Login, text: string): Promise<string> {
  if (user.guest) throw new CarillonError('forbidden', 'A guest cannot call a phone number.');
  const region = await regionOf(db, accountSid);
  const number = e164(text, region);
  if (!number) throw new CarillonError('invalid_argument', notANumber(text, region));
  const trunks = await trunksFor(db, accountSid, { number, dialPad: true });
  if (typeof trunks === 'string') throw new CarillonError('no_route', trunks);
  return number;
}

/** A call that came by a trunk, or went out by one, may pass on either of its two numbers. */
export async function vouchesFor({ tx, line, state: { origin } }: Turn, callerId: string): Promise<boolean> {
  if (!(origin.is === 'sip-caller' ? origin.byTrunk : line.trunkSid)) return false;
  const number = e164(callerId, await regionOf(tx, line.accountSid));
  return number === line.from || number === line.to;
}

/** Counts a call, and says whether the minute has room for it. The row's lock holds others back until this one is stored. */
async function spend({ tx, now }: Turn, key: string, perMinute: number): Promise<boolean> {
  const [{ points }] = await tx.$queryRaw<[{ points: number }]>`
    INSERT INTO rate_limits AS r (key, points, expire) VALUES (${`callsOut:${key}`}, 1, ${now + MINUTE_MS})
    ON CONFLICT (key) DO UPDATE SET
      points = CASE WHEN r.expire <= ${now} THEN 1 ELSE r.points + 1 END,
      expire = CASE WHEN r.expire <= ${now} THEN excluded.expire ELSE r.expire END
    RETURNING points`;
  return points <= perMinute;
}

async function whyNot(
  turn: Turn,
  { sid, accountSid, name, callsPerMinute, maxCalls }: Trunk,
): Promise<string | undefined> {
  if (!(await spend(turn, sid, callsPerMinute)))
    return `The trunk ${name} takes at most ${callsPerMinute} calls a minute.`;
  const live = await turn.tx.twimlCall.count({ where: { accountSid, trunkSid: sid, endedAt: null } });
  return live >= maxCalls ? `The trunk ${name} takes at most ${maxCalls} calls at once.` : undefined;
}

async function isOwnNumber({ tx, line: { accountSid, from } }: Turn): Promise<boolean> {
  if (!from.startsWith('+')) return false;
  return (
    (await tx.sipAddress.count({ where: { accountSid, name: from } })) +
      (await tx.trunk.count({ where: { accountSid, callerId: from } })) >
    0
  );
}

/** Asks for the line's next attempt to be made by one voice node. Its earlier attempts have ended, so it can move. */
async function placeOn({ tx, line }: Turn, home: string): Promise<void> {
  const id = line.sid;
  if (line.rootSid === id && (await tx.nodeAssignment.count({ where: { id, home } })) > 0) return;
  await tx.nodeAssignment.upsert({ where: { id }, create: { id, home }, update: { home, node: null } });
  if (line.sipNode) await tx.twimlCall.update({ where: { sid: id }, data: { sipNode: null } });
  Object.assign(line, { rootSid: id, sipNode: null });
}

async function takeTrunk(
  turn: Turn,
  origin: SipCallee,
  sip: SipState,
  wanted: { number: string; dialPad: boolean },
): Promise<TwimlAlert | undefined> {
  const { tx, line } = turn;
  const trunks = await trunksFor(tx, line.accountSid, wanted);
  if (typeof trunks === 'string') return refusal(trunks);
  if (origin.callerId !== 'vouched' && (await isOwnNumber(turn))) origin.callerId = 'vouched';
  if (origin.callerId === 'named')
    return refusal(
      `The caller ID ${JSON.stringify(line.from)} is not one of the account's numbers, a trunk's caller_id, or a number of this call.`,
      CODES.badCallerId,
    );
  const left = trunks.filter(
    ({ sid, callerId }) => !sip.tried.includes(sid) && (callerId || origin.callerId === 'vouched'),
  );
  let why = refusal(
    'The call has no number to show. Give it a callerId, or give the trunk a caller_id.',
    CODES.badCallerId,
  );
  for (const trunk of left) {
    sip.tried.push(trunk.sid);
    const full = await whyNot(turn, trunk);
    if (full) why = refusal(full);
    else {
      sip.hurried = trunk !== left.at(-1);
      sip.target = undefined;
      line.trunkSid = trunk.sid;
      // A carrier may take calls only from the address that has registered.
      if (trunk.registration?.nodeId) await placeOn(turn, trunk.registration.nodeId);
      return undefined;
    }
  }
  return why;
}

/** A carrier may trust the deployment's address alone, so `<Sip>` must not be a way round a trunk's rules. */
export async function bypassesTrunk({ tx, line }: Turn, user: string, host: string): Promise<boolean> {
  return (
    LIKE_A_NUMBER.test(user) &&
    (await trunksAt(tx, host)).some(({ accountSid, sealed }) => accountSid === line.accountSid || !sealed)
  );
}

async function findAddress(
  turn: Turn,
  origin: SipCallee,
  { uri, headers }: SipDestination & { is: 'sip' },
): Promise<TwimlAlert | undefined> {
  const {
    tx,
    line: { accountSid },
  } = turn;
  const { user = '', host, secure, params } = parseUri(uri)!;
  const srtp = params.get('secure')?.toLowerCase() === 'true';
  if (!(await spend(turn, accountSid, LIMITS.sipCallsPerMinute)))
    return refusal(`An account calls at most ${LIMITS.sipCallsPerMinute} SIP addresses a minute.`);
  // An application that has moved from Twilio still names its phones by their domain there.
  const atTwilio = /(^|\.)twilio\.com$/.test(host);
  const own = new URL(turn.publicUrl).hostname;
  const mayBeOurs = atTwilio || host === own || (isLoopbackName(host) && isLoopbackName(own));
  const [binding] = mayBeOurs ? await liveBindings(tx, { accountSid, username: user.toLowerCase() }) : [];
  if (binding && (secure || srtp) && binding.flow.transport !== 'tls')
    return refusal(`The phone ${JSON.stringify(user)} has not registered over TLS.`);
  if (binding) origin.destination = { ...binding, headers, srtp: srtp || binding.srtp };
  else if (atTwilio) return refusal(`No phone is registered as ${JSON.stringify(user)}.`);
  else if (await bypassesTrunk(turn, user, host))
    return refusal(`${host} is a trunk. A number there is called with <Number>.`);
  return undefined;
}

/** Gives the line its next attempt, or says why it has none. */
export async function route(turn: Turn, origin: SipCallee, sip: SipState): Promise<TwimlAlert | undefined> {
  const wanted = origin.destination;
  const refused =
    wanted.is === 'number'
      ? await takeTrunk(turn, origin, sip, wanted)
      : wanted.is === 'sip'
        ? await findAddress(turn, origin, wanted)
        : undefined;
  if (refused) return refused;
  if (origin.destination.is === 'binding') await placeOn(turn, origin.destination.nodeId);
  sip.attempt++;
  return undefined;
}
