// Decides which of an OpenID Connect provider's claims to trust.

export type Claims = Record<string, unknown>;

/** How far to trust an address that the issuer does not mark as verified. */
export type Trust =
  /** The operator controls its addresses. */
  | 'trusted'
  | 'single-tenant'
  /** Anyone can make a tenant, and give its users any profile. */
  | 'multi-tenant';

/** Entra has no `email_verified`. Its optional `xms_edov` says that the tenant owns the address's domain. */
const FLAGS = ['email_verified', 'xms_edov'];
/** The provider assigns these, so a user cannot choose them. */
const ASSIGNED = ['sub', 'oid'];

const normalized = (value: unknown): string | undefined =>
  typeof value === 'string' ? value.trim().toLowerCase() : undefined;

/** Undefined where the provider does not say. Some send the flag as text. */
export function isVerified(claims: Claims, names: string[] = FLAGS): boolean | undefined {
  const flags = names.flatMap((name) => claims[name] ?? []);
  return flags.length > 0 ? flags.every((flag) => /^"?(true|1)"?$/i.test(JSON.stringify(flag))) : undefined;
}

/** The ID token wins. A flag counts only for the address that it came with. */
export function mergeClaims(token: Claims, userInfo: Claims): Claims {
  const email = token['email'] ?? userInfo['email'];
  const withoutStrayFlags = (source: Claims): Claims =>
    normalized(source['email']) === normalized(email)
      ? source
      : Object.fromEntries(Object.entries(source).filter(([name]) => !FLAGS.includes(name)));
  return { ...withoutStrayFlags(userInfo), ...withoutStrayFlags(token), email };
}

export function verifiedEmail(claims: Claims, trust: Trust): string | undefined {
  // A tenant's administrator can add a claim named `email_verified`, but none that starts with `xms_`.
  if (trust === 'multi-tenant' && !isVerified(claims, ['xms_edov'])) return undefined;
  return (isVerified(claims) ?? trust === 'trusted') ? normalized(claims['email']) : undefined;
}

/** The value of `claim`, if it is fit to be an identity. An address in `upn` or the like needs proof as one in `email` does. */
export function identityIn(claims: Claims, claim: string, trust: Trust): string | undefined {
  const value = claims[claim];
  if (claim === 'email') return verifiedEmail(claims, trust);
  if (typeof value !== 'string') return undefined;
  if (ASSIGNED.includes(claim)) return value;
  if (!value.includes('@')) return trust === 'multi-tenant' ? undefined : value;
  if (normalized(value) === normalized(claims['email'])) return verifiedEmail(claims, trust) && value;
  return trust === 'trusted' ? value : undefined;
}
