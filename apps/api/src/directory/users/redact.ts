// Removes an erased person from stored JSON: events, chat, federation's updates and the replies of REST.
import type { Person } from '@carillon/protocol';
import type { ErasedPerson } from '../record-keeper.js';

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What to write in place of `value`, if it is one of the ways in which the person was named. */
function standInFor(value: unknown, { aliases }: Pick<ErasedPerson, 'aliases'>): Person | undefined {
  if (!isObject(value)) return undefined;
  const { identity, domain = null, address } = value;
  return aliases.find(
    ({ was }) => was.identity === identity && was.domain === domain && was.address === address,
  )?.is;
}

/** A copy without the person's name, identity, picture, metadata and chat text. Use it only on the calls that they were in. */
export function redact(value: unknown, person: Pick<ErasedPerson, 'aliases'>): unknown {
  if (Array.isArray(value)) return value.map((item) => redact(item, person));
  if (!isObject(value)) return value;
  const standIn = standInFor(value, person);
  const isAuthor = standInFor(value['author'], person) !== undefined;
  // The labels of a direct call are about its two sides.
  const isDirect = value['kind'] === 'direct';
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => {
      if ((key === 'text' && isAuthor) || (key === 'picture' && standIn)) return [];
      // Metadata is the integrator's own JSON, so nothing in it is a person.
      if (key === 'metadata') return [[key, standIn || isDirect ? {} : inner]];
      if (key === 'external_id' && isDirect) return [[key, null]];
      if (standIn && Object.hasOwn(standIn, key)) return [[key, standIn[key as keyof Person]]];
      return [[key, redact(inner, person)]];
    }),
  );
}

/** Whether the JSON names the person. */
export function mentions(value: unknown, person: ErasedPerson): boolean {
  if (typeof value === 'string') return person.addresses.includes(value) || person.deviceIds.includes(value);
  if (Array.isArray(value)) return value.some((item) => mentions(item, person));
  if (!isObject(value)) return false;
  const { hosts } = value;
  return (
    standInFor(value, person) !== undefined ||
    (person.domain === null && Array.isArray(hosts) && hosts.includes(person.identity)) ||
    Object.values(value).some((inner) => mentions(inner, person))
  );
}

/** The identity as it appears in JSON text, to search for with `strpos`. */
export function identityInJson({ identity }: Pick<ErasedPerson, 'identity'>): string {
  return JSON.stringify(identity).slice(1, -1);
}
