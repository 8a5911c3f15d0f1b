// Handles providers whose issuer differs from what OpenID Connect Discovery, section 4.3, requires.

/** In the issuer of Entra's `/common` and `/organizations`, it stands for each token's `tid`. */
const ANY_TENANT = '{tenantid}';
/** Entra's `/consumers`, where anyone can make an account. */
const PERSONAL_ACCOUNTS = '9188040d-6c67-4c5b-b112-36a304b66dad';
/** These hosts accept a tenant's domain in the URL, but put its id in the issuer. */
const MICROSOFT = /^login\.microsoftonline\.(com|us)$|\.b2clogin\.com$/;

const trimmed = (url: URL): string => url.href.replace(/\/$/, '');

/** The setting may name the discovery document itself. */
export function discoveryUrl(configured: URL): URL {
  if (configured.pathname.includes('/.well-known/')) return configured;
  const url = new URL(configured);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/.well-known/openid-configuration`;
  return url;
}

export function isMultiTenant(issuer: string): boolean {
  return issuer.includes(ANY_TENANT) || issuer.includes(PERSONAL_ACCOUNTS);
}

/** Whether the discovery document of `configured` may give `discovered` as its issuer. */
export function isExpectedIssuer(configured: URL, discovered: string): boolean {
  const url = URL.parse(discovered);
  if (!url) return false;
  if (configured.pathname.includes('/.well-known/') || MICROSOFT.test(configured.hostname)) return true;
  return discovered.includes(ANY_TENANT)
    ? url.origin === configured.origin
    : trimmed(url) === trimmed(configured);
}

/** The issuer within which a token's `sub` is unique, and the `iss` that the token must have. */
export function issuerOf(
  discovered: string,
  token: Record<string, unknown>,
): { issuer: string; iss: string } {
  const issuer = discovered.replace(ANY_TENANT, () => String(token['tid']));
  // Google sends `https://accounts.google.com` or `accounts.google.com`.
  const schemeless = issuer.replace(/^https?:\/\//, '');
  return { issuer, iss: token['iss'] === schemeless ? schemeless : issuer };
}
