import { LIMITS, type Permissions, type Role } from '@carillon/protocol';
import { identitySchema, nameSchema, permissionGrantSchema, roleSchema } from '@carillon/protocol/internal';
import { SignJWT } from 'jose';
import { z } from 'zod';
import { accountSid, apiKey, apiSecret } from './credentials.js';
import { invalidArgument, parseArguments } from './errors.js';

/** `account_sid`, `api_key` and `api_secret`, as `carillon accounts show` prints them. */
export interface SigningKey {
  accountSid: string;
  apiKey: string;
  apiSecret: string;
}

export interface TokenOptions {
  /** Any text. The user is created when the token is first used. */
  identity: string;
  /** An hour by default, and a day at most. */
  ttlSec?: number | undefined;
  /** The display name, which the holder cannot change. */
  name?: string | undefined;
  /** Confines the holder to one meeting: a group channel's id, its meeting code, or a name. */
  room?: string | undefined;
  /** An agent never becomes host, and does not keep a call alive. */
  kind?: 'user' | 'agent' | undefined;
  /** The role in each call that the holder joins. Unset: the channel decides. */
  role?: Role | undefined;
  /** Narrows or widens what the role may do. */
  permissions?: Partial<Permissions> | undefined;
  /** False stops the holder from searching, ringing and watching other users. */
  directory?: boolean | undefined;
  voice?: VoiceOptions | undefined;
}

interface VoiceOptions {
  /** Whether the holder's devices ring. They do by default, and never with `room`. */
  incoming?: boolean | undefined;
  /** The TwiML application that the holder may call, and parameters that the holder cannot change. */
  outgoing?: { applicationSid: string; params?: Record<string, string> | undefined } | undefined;
  pushCredentialSid?: string | undefined;
}

const keySchema = z.object({ accountSid, apiKey, apiSecret });
const ttlError = `A token lasts from 1 to ${LIMITS.tokenLifeSec} seconds.`;
const someText = z.string().trim().min(1);

/** Strict, because ignoring a misspelt restriction would leave the right granted. */
const optionsSchema = z.strictObject({
  identity: identitySchema,
  ttlSec: z.number(ttlError).min(1, ttlError).max(LIMITS.tokenLifeSec, ttlError).default(3600),
  name: nameSchema.optional(),
  room: identitySchema.optional(),
  kind: z.enum(['user', 'agent']).optional(),
  role: roleSchema.optional(),
  permissions: permissionGrantSchema.optional(),
  directory: z.boolean().optional(),
  voice: z
    .strictObject({
      incoming: z.boolean().optional(),
      outgoing: z
        .strictObject({ applicationSid: someText, params: z.record(z.string(), z.string()).optional() })
        .optional(),
      pushCredentialSid: someText.optional(),
    })
    .optional(),
}) satisfies z.ZodType<TokenOptions>;

function voiceGrant({ incoming = true, outgoing, pushCredentialSid }: VoiceOptions = {}): object {
  return {
    incoming: incoming ? { allow: true } : undefined,
    outgoing: outgoing && { application_sid: outgoing.applicationSid, params: outgoing.params },
    push_credential_sid: pushCredentialSid,
  };
}

/** Signs an access token in Twilio's format. It makes no request. */
export async function mintAccessToken(key: SigningKey, options: TokenOptions): Promise<string> {
  const signer = parseArguments(keySchema, key);
  const { identity, ttlSec, room, voice, ...carillon } = parseArguments(optionsSchema, options);
  const grants = {
    identity,
    voice: room === undefined || voice ? voiceGrant(voice) : undefined,
    video: room === undefined ? undefined : { room },
    carillon: Object.values(carillon).some((value) => value !== undefined) ? carillon : undefined,
  };
  const now = Math.floor(Date.now() / 1000);
  const token = await new SignJWT({ grants })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT', cty: 'twilio-fpa;v=1' })
    .setJti(`${signer.apiKey}-${now}`)
    .setIssuer(signer.apiKey)
    .setSubject(signer.accountSid)
    .setIssuedAt(now)
    .setExpirationTime(now + Math.floor(ttlSec))
    .sign(new TextEncoder().encode(signer.apiSecret));
  if (token.length > LIMITS.tokenLength)
    throw invalidArgument(
      `The token has ${token.length} characters, and the limit is ${LIMITS.tokenLength}.`,
    );
  return token;
}
