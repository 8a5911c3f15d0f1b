// Parses the push credential that an integrator sends, and refuses one that could never work.
import { hash, type KeyObject } from 'node:crypto';
import { type NewPushCredential, parseInput } from '@carillon/protocol/internal';
import { z } from 'zod';
import { certificatesIn, privateKeyIn, invalidField } from './pem.js';

const GOOGLE_TOKEN_URL = 'https://oauth2.googleapis.com/token';

export interface ApnsSecret {
  type: 'apns';
  /** The bundle id. */
  app: string;
  sandbox: boolean;
  privateKey: string;
  keyId?: string;
  teamId?: string;
  certificate?: string;
  expiresAt?: string;
  voipOnly?: boolean;
}

export interface FcmSecret {
  type: 'fcm';
  /** The project id. */
  app: string;
  privateKey: string;
  clientEmail: string;
  tokenUrl: string;
}

export type PushSecret = ApnsSecret | FcmSecret;

const serviceAccountSchema = z.object({
  service_account: z.object({
    project_id: z.string().regex(/^[a-z\d][a-z\d.:-]{0,99}$/),
    client_email: z.email(),
    private_key: z.string(),
    token_uri: z.url({ protocol: /^https$/ }).default(GOOGLE_TOKEN_URL),
  }),
});

const pkcs8 = (key: KeyObject): string => key.export({ type: 'pkcs8', format: 'pem' }).toString();
/** A VoIP topic is the bundle id followed by `.voip`. Integrators send either form. */
const bundleOf = (topic: string): string => topic.replace(/\.voip$/, '');

function withKey({ private_key, key_id, team_id, bundle_id, sandbox }: NewPushCredential): ApnsSecret {
  if (!private_key) throw invalidField('private_key', 'APNs needs a .p8 key here, or else a certificate.');
  const key = privateKeyIn('private_key', private_key);
  if (key.asymmetricKeyDetails?.namedCurve !== 'prime256v1')
    throw invalidField('private_key', "is not a .p8 key. A certificate's key needs the certificate too.");
  if (!key_id || !team_id || !bundle_id)
    throw invalidField(key_id ? (team_id ? 'bundle_id' : 'team_id') : 'key_id', 'is needed with a .p8 key.');
  return {
    type: 'apns',
    app: bundleOf(bundle_id),
    sandbox,
    privateKey: pkcs8(key),
    keyId: key_id,
    teamId: team_id,
  };
}

function withCertificate(
  text: string,
  { private_key, bundle_id, sandbox }: NewPushCredential,
  now: number,
): ApnsSecret {
  const chain = certificatesIn('certificate', text);
  const key = private_key ? privateKeyIn('private_key', private_key) : privateKeyIn('certificate', text);
  const leaf = chain.find((certificate) => certificate.checkPrivateKey(key));
  if (!leaf) throw invalidField('private_key', "is not this certificate's key.");
  const expiresAt = leaf.validToDate.toISOString();
  if (leaf.validToDate.getTime() < now) throw invalidField('certificate', `expired at ${expiresAt}.`);
  if (leaf.validFromDate.getTime() > now)
    throw invalidField('certificate', `is not valid until ${leaf.validFromDate.toISOString()}.`);

  const topic = /^UID=([\w.-]+)$/m.exec(leaf.subject)?.[1];
  const app = bundleOf(bundle_id ?? topic ?? '');
  if (!app) throw invalidField('bundle_id', 'is needed, since the certificate names none.');
  if (topic && bundleOf(topic) !== app)
    throw invalidField('bundle_id', `is not the certificate's, which is ${bundleOf(topic)}.`);
  const certificate = [leaf, ...chain.filter((other) => other !== leaf)].join('');
  return {
    type: 'apns',
    app,
    sandbox,
    privateKey: pkcs8(key),
    certificate,
    expiresAt,
    voipOnly: topic?.endsWith('.voip') ?? false,
  };
}

function serviceAccountOf(given: NewPushCredential['service_account']): FcmSecret {
  let file: unknown = given;
  try {
    if (typeof given === 'string') file = JSON.parse(given.trim());
  } catch {
    // The parser's error is left out, since it quotes the key.
    throw invalidField(
      'service_account',
      "is not JSON. FCM needs a service account's key file, not a legacy server key.",
    );
  }
  if (typeof file === 'object' && file !== null && 'project_info' in file) {
    throw invalidField(
      'service_account',
      "is the app's google-services.json. FCM needs a service account's key file.",
    );
  }
  const account = parseInput(serviceAccountSchema, { service_account: file }).service_account;
  const key = privateKeyIn('service_account.private_key', account.private_key);
  if (key.asymmetricKeyType !== 'rsa' || (key.asymmetricKeyDetails?.modulusLength ?? 0) < 2048) {
    throw invalidField('service_account.private_key', 'must be an RSA key of at least 2,048 bits.');
  }
  return {
    type: 'fcm',
    app: account.project_id,
    privateKey: pkcs8(key),
    clientEmail: account.client_email,
    tokenUrl: account.token_uri,
  };
}

export function readSecret(input: NewPushCredential, now: number): PushSecret {
  if (input.type === 'fcm') return serviceAccountOf(input.service_account);
  const certificate =
    input.certificate || (input.private_key?.includes('BEGIN CERTIFICATE') ? input.private_key : '');
  return certificate ? withCertificate(certificate, input, now) : withKey(input);
}

export function digestOf(secret: PushSecret): string {
  return hash('sha256', JSON.stringify(secret));
}
