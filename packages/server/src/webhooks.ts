import { type CloudEvent, cloudEventSchema, type ViewerCloudEvent } from '@carillon/protocol';
import { keepUnknown } from '@carillon/protocol/internal';
import { Webhook, WebhookVerificationError } from 'standardwebhooks';
import { z } from 'zod';
import { CarillonError, invalidArgument } from './errors.js';

/** Stands for every type that a newer server adds. Unlike `string`, it lets a check of `type` narrow the event. */
declare enum NewerEventType {
  Newer = 'newer',
}

/** Check `type` before you read `data`: a newer server sends events whose data is not a call's. */
export type WebhookEvent =
  | CloudEvent
  | ViewerCloudEvent
  | { type: NewerEventType; id: string; time: string; data: unknown };

type WebhookHeaders = { get(name: string): string | null } | Record<string, string | string[] | undefined>;

const SIGNED_HEADERS = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];

function headerOf(headers: WebhookHeaders, name: string): string {
  const value =
    typeof headers.get === 'function'
      ? headers.get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  if (!value) throw new CarillonError('invalid_signature', `The request has no ${name} header.`);
  return [value].flat().join(' ');
}

function bytesOf(body: unknown): Buffer {
  if (typeof body === 'string') return Buffer.from(body);
  if (ArrayBuffer.isView(body)) return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (body instanceof ArrayBuffer) return Buffer.from(body);
  throw invalidArgument(
    'body: must be the raw text or bytes of the request. Parsed JSON cannot be verified.',
  );
}

function verifiersOf(secrets: string | readonly string[]): Webhook[] {
  const list = [secrets].flat();
  const refusal = "secret: must be the webhook's secret, which starts with whsec_, or a list of them";
  if (list.length === 0 || !list.every((secret) => /^\s*whsec_/.test(secret))) throw invalidArgument(refusal);
  try {
    return list.map((secret) => new Webhook(secret));
  } catch {
    // The library's error can quote part of the secret.
    throw invalidArgument(refusal);
  }
}

function checkSignature(verifiers: Webhook[], body: Buffer, headers: Record<string, string>): void {
  let reason = '';
  for (const verifier of verifiers) {
    try {
      return void verifier.verify(body, headers, { jsonParse: false });
    } catch (error) {
      if (!(error instanceof WebhookVerificationError)) throw error;
      reason = error.message;
    }
  }
  throw new CarillonError('invalid_signature', `The webhook is refused: ${reason}.`);
}

const envelopeSchema = z.looseObject({ type: z.string(), id: z.string(), time: z.string() });
const knownEventSchema = keepUnknown(cloudEventSchema);

function readEvent(body: Buffer): WebhookEvent {
  try {
    const event = envelopeSchema.parse(JSON.parse(body.toString()));
    const isKnown = cloudEventSchema.shape.type.safeParse(event.type).success;
    // Parsing fills in the fields that an event from an older release lacks.
    return isKnown ? knownEventSchema.parse(event) : (event as WebhookEvent);
  } catch (cause) {
    throw invalidArgument('body: is signed, but is not an event', cause);
  }
}

/**
 * Returns the event if any of the secrets signed it within the last five minutes, and otherwise throws
 * `invalid_signature`. `body` must be exactly as it arrived.
 */
export function verifyWebhook(
  body: string | Uint8Array | ArrayBuffer,
  headers: WebhookHeaders,
  secret: string | readonly string[],
): WebhookEvent {
  const [bytes, verifiers] = [bytesOf(body), verifiersOf(secret)];
  const signed = Object.fromEntries(SIGNED_HEADERS.map((name) => [name, headerOf(headers, name)]));
  checkSignature(verifiers, bytes, signed);
  return readEvent(bytes);
}
