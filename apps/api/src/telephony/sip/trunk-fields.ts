// Validates a trunk's fields as people type them, and returns the form in which they are stored.
import { isIP } from 'node:net';
import { CarillonError } from '@carillon/protocol';
import { formatUri, isTrunkHeaderAllowed, parseUri, type SipUri } from '@carillon/service';
import { e164, notANumber } from '../routing/numbers.js';
import { PLACEHOLDER, splitHeader } from '../routing/trunk-invite.js';

/** A wider range would let in much of the Internet. */
const SHORTEST_PREFIX = 8;

export function invalid(message: string): never {
  throw new CarillonError('invalid_argument', message);
}

/** A field that is left out stays as it was, and one that is empty is cleared. */
export function unlessEmpty(
  text: string | null | undefined,
  check: (text: string) => string = (same) => same,
): string | null | undefined {
  return text === '' ? null : text && check(text);
}

export function checkRange(text: string): string {
  const [, address = '', bits] = /^([\da-f:.]+)(?:\/(\d{1,3}))?$/i.exec(text) ?? [];
  const most = isIP(address) === 4 ? 32 : 128;
  if (!isIP(address) || Number(bits) > most)
    invalid(`addresses: ${JSON.stringify(text)} is not an IP address or a CIDR range.`);
  if (Number(bits) < SHORTEST_PREFIX)
    invalid(`addresses: ${text} is too wide to be trusted. The widest is /${SHORTEST_PREFIX}.`);
  return bits ? `${address}/${Number(bits)}` : address;
}

/** The scheme may be left out, and angle brackets may be left on. */
function readUri(text: string): SipUri | undefined {
  const bare = text.replace(/^<(.*)>$/, '$1');
  const uri = parseUri(/^sips?:/i.test(bare) ? bare : `sip:${bare}`);
  return uri?.headers.length === 0 ? uri : undefined;
}

export function checkServer(field: string, text: string): SipUri {
  const uri = readUri(text);
  if (!uri || uri.user || !/^(udp|tcp|tls)$/i.test(uri.params.get('transport') ?? 'udp'))
    invalid(`${field} must be a host with no user, as in sip:carrier.example:5061;transport=tls.`);
  return uri;
}

export function checkDomain(text: string): string {
  const uri = readUri(text);
  if (!uri || uri.user || uri.port || uri.params.size > 0)
    invalid(`from_domain: ${JSON.stringify(text)} is not a host name, such as carrier.example.`);
  return uri.host;
}

export function checkUser(text: string): string {
  if (!/^[!-?A-~]+$/.test(text))
    invalid(
      'from_user must be printable ASCII with no space and no @. The part after an @ goes in from_domain.',
    );
  return text;
}

/** For `asserted_identity` and `diversion`. */
export function checkIdentity(field: string, text: string, region: string): string {
  if (text.toLowerCase() === 'auto') return 'auto';
  const uri = readUri(text);
  if (uri?.user) return formatUri(uri);
  return (
    e164(text, region) ?? invalid(`${field} must be auto, a SIP URI or a number. ${notANumber(text, region)}`)
  );
}

/** Its errors name the header and not its value, which may be a secret. */
export function checkHeader(text: string): string {
  const [name, value] = splitHeader(text);
  if (!name || !value) invalid('headers: each must be a name, a colon and a value, as in X-Account: 42.');
  const quoted = JSON.stringify(name.slice(0, 60));
  if (/\p{Cc}/u.test(value)) invalid(`headers: ${quoted} has a line break or another control character.`);
  if (!isTrunkHeaderAllowed(name, value)) invalid(`headers: ${quoted} is not a name that a trunk may set.`);
  const unknown = /\{\w+\}/.exec(value.replace(PLACEHOLDER, ''))?.[0];
  if (unknown) invalid(`headers: ${name} has ${unknown}. Only {caller_id} and {number} are filled in.`);
  return `${name}: ${value}`;
}
