import { CarillonError, LIMITS, type MemberKind, type Permissions, type Role } from '@carillon/protocol';
import { identitySchema, nameSchema, permissionGrantSchema, roleSchema } from '@carillon/protocol/internal';
import { compactVerify, decodeJwt, decodeProtectedHeader } from 'jose';
import { z } from 'zod';

const ALGORITHMS = ['HS256', 'HS384', 'HS512'];
/** The machine that minted a token may have a clock that is this far ahead. */
const CLOCK_SKEW_SEC = 60;

const claimsSchema = z.object({
  sub: z.string(),
  exp: z.number(),
  iat: z.number().optional(),
  nbf: z.number().optional(),
  jti: z.string().optional().catch(undefined),
  carillon_session: z.guid().optional().catch(undefined),
  grants: z.object({
    identity: z.preprocess((value) => (typeof value === 'number' ? String(value) : value), identitySchema),
    voice: z
      .object({
        incoming: z.object({ allow: z.boolean().optional() }).optional(),
        outgoing: z
          .object({
            application_sid: z.string().trim().nullish(),
            params: z.record(z.string(), z.coerce.string()).nullish().catch(undefined),
          })
          .nullish(),
        push_credential_sid: z.string().trim().nullish(),
      })
      .optional(),
    video: z.object({ room: z.union([z.literal(''), identitySchema]).nullish() }).optional(),
    carillon: z
      .object({
        name: nameSchema.optional(),
        kind: z.enum(['user', 'agent']).optional(),
        role: roleSchema.optional(),
        permissions: permissionGrantSchema.optional(),
        directory: z.boolean().optional(),
      })
      .optional(),
  }),
});

export interface VerifyingKey {
  accountSid: string;
  secret: string;
  purpose?: string;
}

/** The application that the holder may call, and parameters that the holder cannot change. */
export interface OutgoingGrant {
  applicationSid: string;
  params: Record<string, string>;
}

/** What the holder is, and may do, in each call that they join. */
export interface MemberGrant {
  kind?: MemberKind | undefined;
  role?: Role | undefined;
  permissions?: Partial<Permissions> | undefined;
}

export interface Grant<Key> {
  key: Key;
  identity: string;
  name: string | undefined;
  room: string | undefined;
  member: MemberGrant;
  /** Whether the holder may search, ring and watch other users. */
  directory: boolean;
  rings: boolean;
  outgoing: OutgoingGrant | undefined;
  pushCredentialSid: string | undefined;
  /** The visitor's session that it came from. */
  sessionId: string | undefined;
  /** The earliest time at which it can have been issued. */
  issuedAt: number;
  /** May be in the past. What an expired token still allows is for the caller to decide. */
  expiresAt: number;
}

function refuse(why: string, cause?: unknown): CarillonError {
  return new CarillonError('token_invalid', why, { cause });
}

function readUnverified(token: string): { alg: string | undefined; iss: unknown; claims: unknown } {
  try {
    const claims = decodeJwt(token);
    return { alg: decodeProtectedHeader(token).alg, iss: claims.iss, claims };
  } catch (cause) {
    throw refuse('The token is not a JWT.', cause);
  }
}

/**
 * Some of Twilio's libraries set no `iat`, but write the time in `jti`, after the key's sid. `nbf` is no guide, since a
 * token can be minted long before it.
 */
function issuedAtSec({ iat, jti, exp }: z.infer<typeof claimsSchema>): number {
  return iat ?? Number(/^SK[\da-f]{32}-(\d{10})$/.exec(jti ?? '')?.[1] ?? exp - LIMITS.tokenLifeSec);
}

/** Verifies an access token in Twilio's format. Each error names the cause. */
export async function verifyAccessToken<Key extends VerifyingKey>(
  token: string,
  findKey: (sid: string) => Promise<Key | null>,
  now: number,
): Promise<Grant<Key>> {
  const { alg, iss, claims } = readUnverified(token);
  if (!ALGORITHMS.includes(alg ?? ''))
    throw refuse(`The token's algorithm must be ${ALGORITHMS.join(', ')}.`);
  const key = typeof iss === 'string' ? await findKey(iss) : null;
  if (!key) throw refuse("The token's issuer (iss) is not an API key (SK…) of this deployment.");
  try {
    await compactVerify(token, new TextEncoder().encode(key.secret), { algorithms: ALGORITHMS });
  } catch (cause) {
    throw refuse(
      "The token's signature is wrong. Sign it with the API key's secret, not the auth token.",
      cause,
    );
  }

  const parsed = claimsSchema.safeParse(claims);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw refuse(`The token's ${issue?.path.join('.')} is missing or wrong: ${issue?.message}.`);
  }
  const { sub, exp, iat, nbf, grants } = parsed.data;
  const nowSec = now / 1000;
  if (sub !== key.accountSid)
    throw refuse("The token's subject (sub) is not the account that its key belongs to.");
  if (exp - Math.min(iat ?? Infinity, nowSec + CLOCK_SKEW_SEC) > LIMITS.tokenLifeSec) {
    throw refuse('The token lasts more than 24 hours.');
  }
  if (nbf !== undefined && nbf > nowSec + CLOCK_SKEW_SEC) throw refuse('The token is not valid yet (nbf).');

  const room = grants.video?.room || undefined;
  const { application_sid: applicationSid, params } = grants.voice?.outgoing ?? {};
  const { name, directory = true, ...member } = grants.carillon ?? {};
  return {
    key,
    identity: grants.identity,
    name,
    room,
    member,
    directory,
    rings: room === undefined && (grants.voice === undefined || grants.voice.incoming?.allow === true),
    outgoing: applicationSid ? { applicationSid, params: params ?? {} } : undefined,
    pushCredentialSid: grants.voice?.push_credential_sid || undefined,
    sessionId: key.purpose === 'visitors' ? parsed.data.carillon_session : undefined,
    issuedAt: issuedAtSec(parsed.data) * 1000,
    expiresAt: exp * 1000,
  };
}

export function expiryError(expiresAt: number): CarillonError {
  return new CarillonError(
    'token_expired',
    `The token expired at ${new Date(Math.max(0, expiresAt)).toISOString()}.`,
  );
}
