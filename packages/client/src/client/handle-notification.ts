import type { CallInvite } from '../push/call-invite.js';
import { remember } from '../push/invites.js';
import { readNotification } from '../push/notification.js';
import { CarillonClient } from './client.js';
import type { ClientOptions } from './options.js';

const clients = new Map<string, CarillonClient>();

/**
 * Turns a push into an incoming call, with no access token. It connects with the push's bridge token, which is valid
 * for that call only, and disconnects when the call ends. Returns undefined for a push that is not Carillon's.
 */
export function handleNotification(
  payload: unknown,
  options: Omit<ClientOptions, 'token'> = {},
): CallInvite | undefined {
  const notification = readNotification(payload);
  if (!notification) return undefined;
  const { callSid, bridgeToken: token = '' } = notification;
  const known = clients.get(callSid);
  if (known) return known.handleNotification(payload);

  const client = remember(clients, callSid, new CarillonClient({ ...options, token }));
  const invite = client.handleNotification(payload);
  // Deferred until the hang-up request has been sent, so that `close` waits for it.
  const release = (): void => void setTimeout(() => void client.close());
  client.on('call', (call) => call.on('ended', release));
  invite?.on('state', (state) => {
    if (state === 'failed') clients.delete(callSid);
    if (!invite.call) release();
  });
  return invite;
}
