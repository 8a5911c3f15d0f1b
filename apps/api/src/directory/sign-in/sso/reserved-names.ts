// Keeps the names that single sign-on gives, and their look-alikes, from people who choose their own.
import { CarillonError } from '@carillon/protocol';
import type { Settings } from '@carillon/service';
import unhomoglyph from 'unhomoglyph';

type SsoSettings = Pick<
  Settings,
  'CARILLON_OIDC_ISSUER' | 'CARILLON_OIDC_IDENTITY_CLAIM' | 'CARILLON_OIDC_EMAIL_DOMAINS'
>;

const ADDRESS_CLAIMS = ['email', 'upn'];
const UNSEEN = /[\p{M}\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;

/** The skeleton of Unicode TS 39, section 4, without case or marks. That maps I to l, so i must follow it. */
function skeleton(text: string): string {
  const lower = unhomoglyph(text.normalize('NFKD').replace(UNSEEN, '')).toLowerCase();
  return unhomoglyph(lower).replace(UNSEEN, '').toLowerCase().replaceAll('i', 'l').replaceAll('\u3002', '.');
}

/** A claim that holds no address can hold any username, so no identity is safe to sign up with. */
export function reservesEveryIdentity(settings: SsoSettings): boolean {
  return !!settings.CARILLON_OIDC_ISSUER && !ADDRESS_CLAIMS.includes(settings.CARILLON_OIDC_IDENTITY_CLAIM);
}

/** Whether the text has something in it that reads as an address that single sign-on could give. */
export function isReserved(settings: SsoSettings, text: string): boolean {
  const seen = skeleton(text);
  if (!settings.CARILLON_OIDC_ISSUER || !seen.includes('@')) return false;
  // These characters can make an address that was typed backwards read forwards.
  if (/\p{Bidi_Control}/u.test(text)) return true;
  // The domains limit only the `email` claim.
  const domains =
    settings.CARILLON_OIDC_IDENTITY_CLAIM === 'email' ? settings.CARILLON_OIDC_EMAIL_DOMAINS : [];
  if (domains.length === 0) return /\S@\S/.test(seen);
  return domains.some((domain) => seen.replace(/\s/g, '').includes(`@${skeleton(domain)}`));
}

export function refuseReserved(settings: SsoSettings, field: 'identity' | 'name', text: string): void {
  if (isReserved(settings, text))
    throw new CarillonError('conflict', `${field}: looks like an address that is kept for single sign-on.`, {
      details: { reason: `${field}_reserved` },
    });
}
