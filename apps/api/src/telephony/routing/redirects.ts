// Follows a 300, 301 or 302 (RFC 3261, section 8.1.3.4). The callee chooses the contact, so it must pass the same rules
// as any outbound call. Each function for a kind of destination returns why it did not follow, or undefined.
import { LIMITS } from '@carillon/protocol';
import { formatUri, parseUri, type SipUri, userPartOf } from '@carillon/service';
import type { RegisteredPhone, SipCallee, SipState } from '../interpreter/state.js';
import { numberTo } from '../twiml/read-sip.js';
import type { SipDestination, TwimlAlert } from '../twiml/verbs.js';
import { liveBindings } from './bindings.js';
import { e164, e164Candidates, regionOf } from './numbers.js';
import {
  bypassesTrunk,
  chooseRoute,
  LIKE_A_NUMBER,
  type RoutingContext,
  unroutableAlert,
} from './outbound.js';
import { dialString } from './trunk-invite.js';
import { allows, isHostOf } from './trunks.js';

interface RoutedCall {
  context: RoutingContext;
  origin: SipCallee;
  sip: SipState;
}

const transportOf = ({ secure, params }: SipUri): string | undefined =>
  secure || params.get('secure')?.toLowerCase() === 'true' ? 'tls' : params.get('transport')?.toLowerCase();

/** The contact as a Request-URI, or why it cannot be one. A call that has TLS keeps it. */
function requestUriOf(contact: string, before: SipUri): SipUri | string {
  const uri = parseUri(contact);
  if (!uri) return 'It is not a SIP address.';
  if (transportOf(before) !== 'tls') return uri;
  if ((transportOf(uri) ?? 'tls') !== 'tls') return 'It would leave TLS.';
  if (!uri.secure) uri.params.set('transport', 'tls');
  return uri;
}

async function redirectTrunkCall(
  { context, sip }: RoutedCall,
  called: string,
  contact: string,
): Promise<string | undefined> {
  const { tx, call } = context;
  const trunk = await tx.trunk.findUnique({ where: { sid: call.trunkSid ?? '' } });
  const server = parseUri(trunk?.uri ?? '');
  if (!trunk || !server) return 'The trunk has been removed.';
  const [user, region] = [userPartOf(contact), await regionOf(tx, call.accountSid)];
  const target = /^tel:/i.test(contact) ? server : requestUriOf(contact, server);
  if (typeof target === 'string') return target;
  const prefix = trunk.dialPrefix ?? '';
  const candidates =
    user === '' || user === dialString(trunk, called, region)
      ? [called]
      : e164Candidates(user.startsWith(prefix) ? user.slice(prefix.length) : user, region);
  const number = candidates.find((one) => dialString(trunk, one, region) === user) ?? candidates[0];
  if (!number) return 'It names no phone number.';
  // Digits can be a national or an international number. The trunk's own hosts are sent an unambiguous form. Another
  // host may read them either way, so both must be allowed.
  const isOwn = isHostOf(trunk, target.host);
  const barred = (isOwn ? [number] : candidates).find((one) => !allows(trunk, one));
  if (barred) return `The trunk's prefixes do not allow a call to ${barred}.`;
  const rewritten = !target.user || (isOwn && candidates.length > 1);
  if (!isOwn && (await bypassesTrunk(context, number, target.host)))
    return `${target.host} is another trunk.`;
  sip.target = {
    uri: formatUri({ ...target, user: rewritten ? dialString(trunk, number, region) : target.user }),
    number,
  };
  sip.attempt++;
  return undefined;
}

async function redirectAddressCall(
  { context, origin, sip }: RoutedCall,
  called: SipDestination & { is: 'sip' },
  contact: string,
): Promise<string | undefined> {
  const before = parseUri(called.uri)!;
  const target = requestUriOf(contact, before);
  if (typeof target === 'string') return target;
  // The host could be a carrier that trusts this deployment's address, under a name that no trunk lists.
  if (target.host !== before.host && LIKE_A_NUMBER.test(target.user ?? ''))
    return 'It names a number at another host.';
  if (before.params.get('secure')?.toLowerCase() === 'true') target.params.set('secure', 'true');
  origin.destination = {
    ...called,
    uri: formatUri(target),
    login: target.host === before.host ? called.login : null,
  };
  const alert = await chooseRoute(context, origin, sip);
  if (alert) origin.destination = called;
  return alert?.message;
}

/** A registered phone forwards to what its user would dial: another phone's username, or a number. */
async function redirectPhoneCall(
  { context, origin, sip }: RoutedCall,
  phone: RegisteredPhone,
  contact: string,
): Promise<string | undefined> {
  const { tx, call } = context;
  const user = userPartOf(contact);
  const [other] = await liveBindings(tx, { accountSid: call.accountSid, username: user.toLowerCase() });
  const number = e164(user, await regionOf(tx, call.accountSid));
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
  // If the caller ID is not allowed on the trunk, the trunk's own is shown and the call does not fail.
  if (origin.callerId === 'named') origin.callerId = 'inherited';
  const alert = await chooseRoute(context, origin, sip);
  if (alert) origin.destination = phone;
  return alert?.message;
}

function tryContact(routed: RoutedCall, contact: string): Promise<string | undefined> {
  const { destination } = routed.origin;
  if (destination.is === 'number')
    return redirectTrunkCall(routed, routed.sip.target?.number ?? destination.number, contact);
  return destination.is === 'sip'
    ? redirectAddressCall(routed, destination, contact)
    : redirectPhoneCall(routed, destination, contact);
}

/** Starts an attempt to the first contact that may be called, or returns why none may. */
export async function followRedirect(
  context: RoutingContext,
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
      fault = await tryContact({ context, origin, sip }, contact);
    }
    if (fault === undefined) return undefined;
    why ||= `The redirection to ${JSON.stringify(contact.split('?')[0]!.slice(0, LIMITS.sipUriLength))} was not followed. ${fault}`;
  }
  return unroutableAlert(why);
}
