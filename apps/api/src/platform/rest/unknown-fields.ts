// Finds the fields of a request that its route does not read, and names them. A name is the sender's own text.
import { LIMITS } from '@carillon/protocol';
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';

const MAX_NAME_LENGTH = 64;
const MAX_FIELDS_IN_MESSAGE = 5;
/** Ends a header that is incomplete. It cannot be a path, since a dot in a name is encoded. */
const MORE = '...';

export interface UnknownField {
  path: string[];
  /** The names that are known at that place. */
  known: string[];
  /** Set for a known name that was sent in the wrong part of the request. */
  belongsIn?: 'path' | 'query' | 'body';
}

/** Walks the schema and not the parsed value, so that it also names a misspelt field that was required. */
export function* unknownFields(
  schema: z.core.$ZodType,
  value: unknown,
  path: string[] = [],
): Generator<UnknownField> {
  if (typeof value !== 'object' || value === null) return;
  if (schema instanceof z.ZodObject) {
    if (!Array.isArray(value)) yield* inObject(schema, value, path);
  } else if (schema instanceof z.ZodArray || schema instanceof z.ZodRecord) {
    const child = schema instanceof z.ZodArray ? schema.element : schema.valueType;
    for (const [key, item] of Object.entries(value)) yield* unknownFields(child, item, [...path, key]);
  } else if (schema instanceof z.ZodUnion) {
    const option = chosenOption(schema, value);
    if (option) yield* unknownFields(option, value, path);
  } else if (schema instanceof z.ZodPipe) {
    yield* unknownFields(schema.in instanceof z.ZodTransform ? schema.out : schema.in, value, path);
  } else if ('unwrap' in schema) {
    yield* unknownFields((schema as z.ZodOptional).unwrap(), value, path);
  }
}

function* inObject({ shape, def }: z.ZodObject, value: object, path: string[]): Generator<UnknownField> {
  const known = Object.keys(shape);
  const others = def.catchall instanceof z.ZodNever ? undefined : def.catchall;
  for (const [key, item] of Object.entries(value)) {
    const child = known.includes(key) ? (shape[key] as z.ZodType) : others;
    if (child) yield* unknownFields(child, item, [...path, key]);
    else yield { path: [...path, key], known };
  }
}

/** The option that accepts the value, or else the only one that is an object. */
function chosenOption({ options }: z.ZodUnion, value: object): z.core.$ZodType | undefined {
  const objects = options.filter((option) => option instanceof z.ZodObject);
  return (
    options.find((option) => z.safeParse(option, value).success) ??
    (objects.length === 1 ? objects[0] : undefined)
  );
}

function shortened(name: string): string {
  if (name === '') return '""';
  return (name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name).toWellFormed();
}

/** The value of `Carillon-Ignored`, which is empty if there are no fields. */
export function ignoredHeader(fields: Iterable<UnknownField>): string {
  let header = '';
  for (const { path } of fields) {
    const entry = path.map((name) => encodeURIComponent(shortened(name)).replaceAll('.', '%2E')).join('.');
    if (`${header}${entry}, ${MORE}`.length > LIMITS.ignoredHeaderLength) return header + MORE;
    header += `${entry}, `;
  }
  return header.slice(0, -2);
}

/** The known name that is fewest edits away, if it is close. Case and separators do not count, as in `channelId`. */
function likelyName(name: string, known: string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const given = plain(name);
  const [best] = known
    .map((candidate) => ({ candidate, edits: distance(given, plain(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
  return best && best.edits <= Math.min(3, Math.ceil(given.length / 3)) ? best.candidate : undefined;
}

function explain({ path, known, belongsIn }: UnknownField): string {
  const names = path.map(shortened);
  if (belongsIn) return `${names.join('.')}: belongs in the ${belongsIn}.`;
  const likely = likelyName(names.at(-1)!, known);
  return `${names.join('.')}: is not a known field.${likely ? ` Did you mean ${likely}?` : ''}`;
}

/** An error's message, which is empty if there are no fields. */
export function refusalMessage(fields: IteratorObject<UnknownField>): string {
  return fields
    .take(MAX_FIELDS_IN_MESSAGE + 1)
    .map((field, index) => (index < MAX_FIELDS_IN_MESSAGE ? explain(field) : 'There are more.'))
    .toArray()
    .join(' ');
}
