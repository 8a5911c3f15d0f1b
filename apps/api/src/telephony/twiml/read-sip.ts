// `<Sip>` and `<Number>`, and the same in a REST request's `To`.
import { LIMITS } from '@carillon/protocol';
import { digitsSchema } from '@carillon/protocol/internal';
import { formatUri, isHeaderAllowed, parseUri } from '@carillon/service';
import type { Fields } from './fields.js';
import type { SipDestination } from './verbs.js';

const LONGEST_LOGIN = 256;

/** `names` are those of the URI, the username and the password. */
export function readSip(fields: Fields, text: string, names: [string, string, string]): SipDestination {
  const [name, ...loginNames] = names;
  const whole = /^sips?:/i.test(text) ? text : `sip:${text}`;
  const [address = ''] = whole.split('?');
  if (address.length > LIMITS.sipUriLength)
    fields.refuse(name, `must be at most ${LIMITS.sipUriLength} characters before its headers`);
  if (whole.length - address.length > LIMITS.sipHeadersLength + 1)
    fields.refuse(name, `must have at most ${LIMITS.sipHeadersLength} characters of headers`);
  const uri = parseUri(whole) ?? fields.refuse(name, 'must be a SIP address, such as sip:ada@example.com');
  if (!/^(udp|tcp|tls)$/i.test(uri.params.get('transport') ?? 'udp'))
    fields.refuse(name, 'must have the transport udp, tcp or tls');
  for (const [header, value] of uri.headers)
    if (!isHeaderAllowed(header, value))
      fields.refuse(
        name,
        `cannot set the header ${JSON.stringify(header.slice(0, 60))}: its name is reserved, or it holds a line break`,
      );
  const [username, password = ''] = loginNames.map((one) => fields.text(one, LONGEST_LOGIN));
  return {
    is: 'sip',
    uri: formatUri(uri),
    headers: uri.headers,
    login: username ? { username, password } : null,
  };
}

export function readSendDigits(fields: Fields): string | undefined {
  const digits = fields.text('sendDigits', Infinity);
  return (
    digits &&
    (digitsSchema.safeParse(digits).data ??
      fields.refuse('sendDigits', `must be at most ${LIMITS.digits} of 0-9, A-D, *, # and w`))
  );
}

export function numberTo(text: string, dialPad = false): SipDestination {
  return { is: 'number', number: text.slice(0, LIMITS.textLength), dialPad };
}
