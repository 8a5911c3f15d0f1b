// Values as Twilio writes them in webhooks and REST replies.
import type { Params } from './verbs.js';

// The interpreter may not import @carillon/service, which does I/O. This function does none.
export { redactUrl } from '@carillon/service';

export const API_VERSION = '2010-04-01';

/** RFC 2822, in UTC. */
export function twilioDate(time: number | Date): string {
  return new Date(time).toUTCString().replace('GMT', '+0000');
}

export function seconds(ms: number): string {
  return String(Math.max(0, Math.round(ms / 1000)));
}

export function headerParams(headers: [string, string][]): Params {
  return Object.fromEntries(headers.map(([name, value]) => [`SipHeader_${name}`, value]));
}
