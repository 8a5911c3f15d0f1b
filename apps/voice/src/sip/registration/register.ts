// The client side of REGISTER, with its retries after 401, 407 and 423 (RFC 3261, section 10.2).
import type { Flow, SipRegistration } from '@carillon/protocol/internal';
import { formatUri, parseUri } from '@carillon/service';
import { authorize, isStale } from '../dialog/authorize.js';
import { ALLOW, USER_AGENT } from '../dialog/capabilities.js';
import { ownUri, routeThrough } from '../dialog/dialog.js';
import { type Header, Headers, parseAddress } from '../message/headers.js';
import type { Request } from '../message/message.js';
import type { IncomingResponse } from '../transaction/client.js';
import { newTag } from '../transaction/server.js';
import type { Transactions } from '../transaction/transactions.js';

const MAX_RETRIES = 4;
const MAX_EXPIRES_SEC = 86_400;

export type Outcome =
  | { is: 'accepted'; seconds: number }
  | { is: 'refused'; status: number; reason: string; retryAfterSec: number | undefined }
  | { is: 'unreached'; why: string };

function secondsIn(text: string | undefined): number | undefined {
  const digits = /^\d+/.exec(text ?? '')?.[0];
  return digits === undefined ? undefined : Math.min(Number(digits), MAX_EXPIRES_SEC);
}

/** The requests of one binding share a Call-ID, by which the registrar puts them in order. */
export class RegisterClient {
  readonly #transactions: Transactions;
  readonly #config: SipRegistration;
  readonly #callId = `${newTag()}${newTag()}`;
  #sequence = 0;
  /** From the registrar's Min-Expires. */
  #minExpiresSec = 0;

  constructor(transactions: Transactions, config: SipRegistration) {
    this.#transactions = transactions;
    this.#config = config;
  }

  /** With 0 seconds, it removes the binding. */
  async register(flow: Flow, seconds: number): Promise<Outcome> {
    const credentialHeaders = new Map<string, string>();
    for (let retries = 0; ; retries++) {
      const asked = seconds && Math.max(seconds, this.#minExpiresSec);
      const request = this.#build(flow, asked, credentialHeaders);
      const response = await new Promise<IncomingResponse | string>((resolve) =>
        this.#transactions.send(request, flow, {
          failure: resolve,
          response: (reply) => reply.status >= 200 && resolve(reply),
        }),
      );
      if (typeof response === 'string') return { is: 'unreached', why: response };
      const { status, reason, headers } = response;
      if (status < 300) return { is: 'accepted', seconds: this.#granted(response) ?? asked };

      const min = status === 423 ? (secondsIn(headers.get('min-expires')) ?? 0) : 0;
      const credentials = authorize(request, response, this.#config.login);
      const worthRetrying =
        min > asked || (credentials && (!credentialHeaders.has(credentials[0]) || isStale(response)));
      if (!worthRetrying || retries === MAX_RETRIES)
        return { is: 'refused', status, reason, retryAfterSec: secondsIn(headers.get('retry-after')) };
      this.#minExpiresSec = Math.max(this.#minExpiresSec, min);
      if (credentials) credentialHeaders.set(...credentials);
      else credentialHeaders.clear();
    }
  }

  #build(flow: Flow, seconds: number, credentialHeaders: Iterable<Header>): Request {
    const { uri: server, proxy, user, domain, line } = this.#config;
    const uri = parseUri(server)!;
    uri.params.delete('user');
    const record = `<${formatUri({ secure: uri.secure, user, host: domain })}>`;
    const headers: Header[] = [
      ...routeThrough(proxy),
      ['From', `${record};tag=${newTag()}`],
      ['To', record],
      ['Call-ID', this.#callId],
      ['CSeq', `${++this.#sequence} REGISTER`],
      ['Contact', `<${ownUri(this.#transactions.transportLayer, flow, user, [['line', line]])}>`],
      ['Expires', String(seconds)],
      ALLOW,
      USER_AGENT,
      ...credentialHeaders,
    ];
    return { method: 'REGISTER', uri: formatUri(uri), headers: new Headers(headers), body: '' };
  }

  /** Section 10.2.4. The response lists every binding, and a registrar may have rewritten this one's address. */
  #granted({ headers }: IncomingResponse): number | undefined {
    const contacts = headers.list('contact').flatMap((value) => parseAddress(value) ?? []);
    const ours = contacts.filter(({ uri }) => parseUri(uri)?.params.get('line') === this.#config.line);
    // Another node's binding has the same `line`, and may still be listed. The newest has the most time left.
    const times = (ours.length > 0 ? ours : contacts).flatMap(
      ({ params }) => secondsIn(params.get('expires')) ?? [],
    );
    if (times.length === 0) return secondsIn(headers.get('expires'));
    return ours.length > 0 ? Math.max(...times) : Math.min(...times);
  }
}
