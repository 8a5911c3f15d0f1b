// An integrator's program, which sdk.test.ts compiles and runs against the installed package.
import {
  type ClientOptions,
  createClient,
  isError,
  mintAccessToken,
  type ServerClient,
  type SigningKey,
  verifyWebhook,
  type WebhookEvent,
} from '@carillon/server';

/** Returns a token whose name holds what the program saw. */
export async function main(settings: ClientOptions & SigningKey): Promise<string> {
  const carillon = createClient(settings);
  const seen: unknown[] = [];
  await carillon.createChannel({ name: 'Installed', external_id: 'installed', closes_at: new Date('2100') });
  for await (const channel of carillon.listChannels({ external_id: 'installed' }))
    seen.push(channel.closes_at);
  await carillon.getUser({ identity: 'nobody' }).catch((error) => isError(error) && seen.push(error.status));
  try {
    const timestamp = String(Math.floor(Date.now() / 1000));
    const headers = { 'webhook-id': '1', 'webhook-timestamp': timestamp, 'webhook-signature': 'v1,AAAA' };
    verifyWebhook('{}', new Headers(headers), 'whsec_AAAA');
  } catch (error) {
    if (isError(error)) seen.push(error.code);
  }
  return mintAccessToken(settings, { identity: 'installed', name: seen.join(' ') });
}

/** Never run: the compiler must refuse each marked line, and accept the rest. */
export async function types(carillon: ServerClient, key: SigningKey, event: WebhookEvent): Promise<void> {
  (await carillon.listCalls()).next_cursor satisfies string | null;
  await carillon.replayDeliveries({ webhook_id: '', from: new Date() });
  await carillon.getUsage({ from: new Date(0), to: new Date() });
  // @ts-expect-error
  await carillon.getCall();
  // @ts-expect-error
  await carillon.createChannel({ loby: true });
  // @ts-expect-error
  await carillon.createChannel({ name: new Date() });
  // @ts-expect-error
  await carillon.getHealth();
  // @ts-expect-error
  for await (const _ of carillon.replayDeliveries({ webhook_id: '', from: new Date() })); // oxlint-disable-line await-thenable
  // @ts-expect-error
  for await (const call of carillon.listCalls()) call.id satisfies number;
  // @ts-expect-error
  await mintAccessToken(key, { identity: 'ada', permissions: { caht: false } });
  // @ts-expect-error
  event.data.call satisfies object;
  if (event.type === 'call.finished') event.data.call.external_id satisfies string | null;
}
