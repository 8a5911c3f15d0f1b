export const EVENT_STREAM = 'CARILLON_EVENTS';

export const WEBSOCKET_PATH = '/v1/ws';

/** Omit trailing arguments to get a wildcard subject, such as that of all of one account's events. */
export function eventSubject(accountSid?: string, callId?: string, event?: string): string {
  if (accountSid === undefined) return 'carillon.events.>';
  if (callId === undefined) return `carillon.events.${accountSid}.>`;
  return `carillon.events.${accountSid}.${callId}.${event ?? '>'}`;
}
