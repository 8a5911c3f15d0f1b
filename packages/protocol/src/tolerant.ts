// Readers for messages that a newer release of another server may have written. They accept names that this release
// does not know, and still refuse a known message that is malformed. Requests from clients use the strict schemas.
import { z } from 'zod';

/** An enum value, or a union's discriminator, from a newer release. */
const newerName = z.string().max(64);

type Variants = z.ZodDiscriminatedUnion<readonly z.ZodObject[]>;

function isUnknown(schema: z.ZodObject | Variants, key: string, value: unknown): boolean {
  const variants = schema instanceof z.ZodObject ? [schema] : schema.options;
  return (
    newerName.safeParse(value).success &&
    !variants.some(({ shape }) => z.safeParse(shape[key], value).success)
  );
}

/** Matches an object whose discriminator is not one of the union's. */
function unknownVariant(union: Variants, shared: z.ZodRawShape): z.ZodObject {
  const key = union.def.discriminator;
  return z.object({
    ...shared,
    [key]: newerName.refine((name) => isUnknown(union, key, name), { abort: true }),
  });
}

/** Where both fail, the error is that of `known`. Zod's own would only say "Invalid input". */
function either(known: z.ZodType, unknown: z.ZodType): z.ZodType {
  return z.union([known, unknown], {
    error: ({ errors }) => {
      const issue = errors[0]?.[0];
      return issue && [issue.path.join('.'), issue.message].filter(Boolean).join(': ');
    },
  });
}

/** Reads an unknown value of an enum as `fallback`, which must grant nothing. */
export function unknownAs<Values extends z.ZodEnum, const Fallback>(
  values: Values,
  fallback: Fallback,
): z.ZodType<z.output<Values> | Fallback> {
  const unknown = newerName.transform(() => fallback);
  return either(values, unknown) as z.ZodType<z.output<Values> | Fallback>;
}

/**
 * Reads an unknown variant of a union as one whose discriminator is `'unknown'`, with only the `shared` fields. The
 * handler can then acknowledge or refuse that one message.
 */
export function orUnknown<Union extends Variants, Shared extends z.ZodRawShape = Record<never, never>>(
  union: Union,
  shared?: Shared,
): z.ZodType<z.output<Union> | UnknownVariant<Union, Shared>> {
  const unknown = unknownVariant(union, shared ?? {}).transform((fields) => ({
    ...fields,
    [union.def.discriminator]: 'unknown',
  }));
  return either(union, unknown) as z.ZodType<z.output<Union> | UnknownVariant<Union, Shared>>;
}

type UnknownVariant<Union extends Variants, Shared extends z.ZodRawShape> = {
  [Key in Union['def']['discriminator']]: 'unknown';
} & { [Key in keyof Shared]: z.output<Shared[Key]> };

/** Leaves out of a list the items whose `key`, an enum or a discriminator, has an unknown value. */
export function skipUnknown<List extends z.ZodArray<z.ZodObject | Variants>>(
  list: List,
  key: keyof z.output<List>[number] & string,
): z.ZodType<z.output<List>> {
  const isKept = (item: Record<string, unknown> | null): boolean =>
    !isUnknown(list.element, key, item?.[key]);
  return z.preprocess((items) => (Array.isArray(items) ? items.filter(isKept) : items), list);
}

/**
 * For what a server relays or stores without acting on it: keeps unknown fields, enum values and variants at every
 * depth. The type lists only the known ones, so code that reads the result must not assume that a `switch` is exhaustive.
 */
export function keepUnknown<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return opened(schema) as z.ZodType<z.output<Schema>>;
}

function opened(schema: z.core.$ZodType): z.core.$ZodType {
  if (schema instanceof z.ZodEnum) return newerName;
  if (schema instanceof z.ZodObject) return openedObject(schema);
  if (schema instanceof z.ZodArray) return schema.clone({ ...schema.def, element: opened(schema.element) });
  if (schema instanceof z.ZodRecord)
    return schema.clone({ ...schema.def, valueType: opened(schema.valueType) });
  if (schema instanceof z.ZodOptional) return z.optional(opened(schema.unwrap()));
  if (schema instanceof z.ZodNullable) return z.nullable(opened(schema.unwrap()));
  if (schema instanceof z.ZodDefault)
    return z._default(opened(schema.unwrap()), () => schema.def.defaultValue);
  // A list from `skipUnknown` still leaves out its unknown items, and keeps the unknown fields of the rest.
  if (schema instanceof z.ZodPipe && schema.in instanceof z.ZodTransform)
    return schema.clone({ ...schema.def, out: opened(schema.out) });
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const union = schema as Variants;
    const options = union.options.map((variant) => openedObject(variant, union.def.discriminator));
    return either(union.clone({ ...union.def, options }), unknownVariant(union, {}).loose());
  }
  return schema;
}

function openedObject(schema: z.ZodObject, discriminator?: string): z.ZodObject {
  const fields = Object.entries(schema.shape).map(([key, field]) => [
    key,
    key === discriminator ? field : opened(field),
  ]);
  return schema.clone({ ...schema.def, shape: Object.fromEntries(fields), catchall: z.unknown() });
}
