import { LIMITS } from '@carillon/protocol';
import { headEnd, parseHead, SipSyntaxError } from './message.js';

const PING = Buffer.from('\r\n\r\n');

/** Cuts a stream into messages, by their Content-Length (RFC 3261, section 18.3). */
export class Framer {
  #registrations: Buffer = Buffer.alloc(0);
  /** The length of the message being received, once its headers are complete. */
  #length: number | undefined;
  /** How many bytes have been searched for the end of the headers. */
  #searched = 0;

  /** Yields `ping` for a keep-alive (RFC 5626). After a `SipSyntaxError`, the connection must be closed. */
  *push(bytes: Buffer): Generator<Buffer | 'ping'> {
    this.#registrations = Buffer.concat([this.#registrations, bytes]);
    for (;;) {
      while (this.#registrations[0] === 0x0d || this.#registrations[0] === 0x0a) {
        const ping = this.#registrations.subarray(0, PING.length).equals(PING);
        this.#registrations = this.#registrations.subarray(ping ? PING.length : 1);
        if (ping) yield 'ping';
      }
      const length = (this.#length ??= this.#measure());
      if ((length ?? this.#registrations.length) > LIMITS.sipMessageBytes)
        throw new SipSyntaxError('It is too large');
      if (length === undefined || length > this.#registrations.length) return;
      const message = this.#registrations.subarray(0, length);
      [this.#registrations, this.#length] = [this.#registrations.subarray(length), undefined];
      yield message;
    }
  }

  #measure(): number | undefined {
    const head = headEnd(this.#registrations, this.#searched);
    this.#searched = head ? 0 : Math.max(0, this.#registrations.length - 2);
    if (!head) return undefined;
    const { start, headers } = parseHead(this.#registrations.toString('utf8', 0, head.end));
    if (!/^SIP\/2\.0 | SIP\/2\.0$/i.test(start) || !headers.get('via'))
      throw new SipSyntaxError('It is not SIP');
    const declared = headers.get('content-length') ?? '0';
    if (!/^\d+$/.test(declared)) throw new SipSyntaxError('Content-Length is wrong');
    return head.bodyAt + Number(declared);
  }
}
