// Follows a 300, 301 or 302 (RFC 3261, section 8.1.3.4). The callee chooses the contact, so it passes the same rules as any call.
import { LIMITS } from '@carillon/protocol';
import { formatUri, parseUri, type SipUri, userPartOf } from '@carillon/service';
import type { RegisteredPhone, SipCallee, SipState } from '../interpreter/state.js';
import type { Turn } from '../interpreter/draft.js';
import { numberTo } from '../twiml/read-sip.js';
import type { TwimlAlert, SipDestination } from '../twiml/verbs.js';
import { liveBindings } from './bindings.js';
import { e164, readingsOf, regionOf } from './numbers.js';
import { bypassesTrunk, LIKE_A_NUMBER, refusal, route } from './outbound.js';
import { dialString } from './trunk-invite.js';
import { allows, isHostOf } from './trunks.js';

interface RoutedCall {
  turn: Turn;
  origin: SipCallee;
  sip: SipState;
}

const transportOf = ({ secure, params }: SipUri): string | undefined =>
  secure || params.get('secure')?.toLowerCase() === 'true' ? 'tls' : params.get('transport')?.toLowerCase();

/** The contact as a Request-URI, or why it cannot be one. A call that has TLS keeps it. */
function targetOf(contact: string, before: SipUri): SipUri | string {
  const uri = parseUri(contact);
  if (!uri) return 'It is not a SIP address.';
  if (transportOf(before) !== 'tls') return uri;
  if ((transportOf(uri) ?? 'tls') !== 'tls') return 'It would leave TLS.';
  if (!uri.secure) uri.params.set('transport', 'tls');
  return uri;
}

async function withinTrunk(
  { turn, sip }: RoutedCall,
  called: string,
  contact: string,
): Promise<string | undefined> {
  const { tx, line } = turn;
  const trunk = await tx.trunk.findUnique({ where: { sid: line.trunkSid ?? '' } });
  const server = parseUri(trunk?.uri ?? '');
  if (!trunk || !server) return 'The trunk has been removed.';
  const [user, region] = [userPartOf(contact), await regionOf(tx, line.accountSid)];
  const target = /^tel:/i.test(contact) ? server : targetOf(contact, server);
  if (typeof target === 'string') return target;
  const prefix = trunk.dialPrefix ?? '';
  const readings =
    user === '' || user === dialString(trunk, called, region)
      ? [called]
      : readingsOf(user.startsWith(prefix) ? user.slice(prefix.length) : user, region);
  const number = readings.find((one) => dialString(trunk, one, region) === user) ?? readings[0];
  if (!number) return 'It names no phone number.';
  // Digits can be read in two ways. The trunk's own hosts are sent one reading. Another host may take either.
  const isOwn = isHostOf(trunk, target.host);
  const barred = (isOwn ? [number] : readings).find((one) => !allows(trunk, one));
  if (barred) return `The trunk's prefixes do not allow a call to ${barred}.`;
  const rewritten = !target.user || (isOwn && readings.length > 1);
  if (!isOwn && (await bypassesTrunk(turn, number, target.host))) return `${target.host} is another trunk.`;
  sip.target = {
    uri: formatUri({ ...target, user: rewritten ? dialString(trunk, number, region) : target.user }),
    number,
  };
  sip.attempt++;
  return undefined;
}

async function toAddress(
  { turn, origin, sip }: RoutedCall,
  called: SipDestination & { is: 'sip' },
  contact: string,
): Promise<string | undefined> {
  const before = parseUri(called.uri)!;
  const target = targetOf(contact, before);
  if (typeof target === 'string') return target;
  // A carrier that trusts this deployment's address has names and addresses that no trunk lists.
  if (target.host !== before.host && LIKE_A_NUMBER.test(target.user ?? ''))
    return 'It names a number at another host.';
  if (before.params.get('secure')?.toLowerCase() === 'true') target.params.set('secure', 'true');
  origin.destination = {
    ...called,
    uri: formatUri(target),
    login: target.host === before.host ? called.login : null,
  };
  const refused = await route(turn, origin, sip);
  if (refused) origin.destination = called;
  return refused?.message;
}

/** A phone that forwards its calls names what its user would dial. */
async function asDialled(
  { turn, origin, sip }: RoutedCall,
  phone: RegisteredPhone,
  contact: string,
): Promise<string | undefined> {
  const { tx, line } = turn;
  const user = userPartOf(contact);
  const [other] = await liveBindings(tx, { accountSid: line.accountSid, username: user.toLowerCase() });
  const number = e164(user, await regionOf(tx, line.accountSid));
  if (other && phone.srtp && phone.flow.transport === 'tls' && other.flow.transport !== 'tls')
    return 'It would leave TLS.';
  if (other)
    origin.destination = {
      ...other,
      srtp: other.srtp || phone.srtp,
      ...(phone.headers && { headers: phone.headers }),
    };
  else if (number && phone.dialPad) origin.destination = numberTo(number, true);
  else
    return number
      ? "The phone's login may not call numbers."
      : 'It names neither a registered phone nor a number.';
  // A caller ID that will not do for a trunk gives way to the trunk's own.
  if (origin.callerId === 'named') origin.callerId = 'inherited';
  const refused = await route(turn, origin, sip);
  if (refused) origin.destination = phone;
  return refused?.message;
}

function tryContact(call: RoutedCall, contact: string): Promise<string | undefined> {
  const { destination } = call.origin;
  if (destination.is === 'number')
    return withinTrunk(call, call.sip.target?.number ?? destination.number, contact);
  return destination.is === 'sip'
    ? toAddress(call, destination, contact)
    : asDialled(call, destination, contact);
}

/** Gives the line an attempt at the first contact that may be called, or says why there is none. */
export async function followRedirect(
  turn: Turn,
  origin: SipCallee,
  sip: SipState,
  contacts: string[],
): Promise<TwimlAlert | undefined> {
  const { seen, left } = (sip.redirects ??= { seen: [], left: [] });
  let why = '';
  left.unshift(...contacts);
  for (let contact = left.shift(); contact !== undefined; contact = left.shift()) {
    let fault: string | undefined;
    if (seen.includes(contact)) fault = 'It has been tried already.';
    else if (seen.length >= LIMITS.sipRedirects)
      fault = `A call follows at most ${LIMITS.sipRedirects} redirections.`;
    else {
      seen.push(contact);
      fault = await tryContact({ turn, origin, sip }, contact);
    }
    if (fault === undefined) return undefined;
    why ||= `The redirection to ${JSON.stringify(contact.split('?')[0]!.slice(0, LIMITS.sipUriLength))} was not followed. ${fault}`;
  }
  return refusal(why);
}
