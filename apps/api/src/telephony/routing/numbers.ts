import { type CountryCode, getCountryCallingCode, parsePhoneNumberFromString } from 'libphonenumber-js';
import type { Queries } from '../../platform/database/database.js';

export async function regionOf(db: Queries, sid: string): Promise<string> {
  return (await db.account.findUniqueOrThrow({ where: { sid }, select: { phoneRegion: true } })).phoneRegion;
}

/**
 * Converts a number as people write it to E.164. Only its length is checked, because lists of ranges go out of date.
 */
export function e164(text: string, region: string): string | undefined {
  // Contacts apps put direction marks around a number that is copied.
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^tel:/i, '');
  const number = parsePhoneNumberFromString(plain, { defaultCountry: region as CountryCode, extract: false });
  return number?.isPossible() && !number.ext ? number.number : undefined;
}

/**
 * The E.164 numbers that a SIP user part may mean, the likeliest first. Some carriers leave out the + of a country
 * code.
 */
export function e164Candidates(user: string, region: string): string[] {
  const international = /^\d+$/.test(user) ? `+${user.replace(/^00/, '')}` : '';
  return [user, international].flatMap((text) => e164(text, region) ?? []);
}

/** Converts an E.164 number to a trunk's `number_format`. Other text is returned unchanged. */
export function inFormat(number: string, format: string, region: string): string {
  const parsed = /^\+\d+$/.test(number) && format !== 'e164' && parsePhoneNumberFromString(number);
  if (!parsed) return number;
  if (format === 'digits') return number.slice(1);
  const fromCountry = region as CountryCode;
  const dialled =
    parsed.countryCallingCode === getCountryCallingCode(fromCountry)
      ? parsed.formatNational()
      : (parsed.format('IDD', { fromCountry }) as string | undefined);
  // A few countries have no single international prefix.
  return dialled?.replace(/[^\d+]/g, '') ?? number;
}

export function notANumber(text: string, region: string): string {
  return `${JSON.stringify(text)} is not a whole phone number, with + and a country code or as it is written in ${region}.`;
}
