import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Converts schemas for one document, and gathers the named ones that they share. */
export class SchemaSet {
  readonly named: Record<string, JsonSchema> = {};
  readonly #prefix: string;

  /** `prefix` is where the document will keep `named`, such as `#/components/schemas/`. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** Uses zod's input side, which allows additional properties: readers ignore the fields that they do not know. */
  convert(schema: z.ZodType): JsonSchema {
    const text = JSON.stringify(z.toJSONSchema(schema, { io: 'input' }), (key, value: unknown) => {
      if (key === '$ref') return String(value).replace('#/$defs/', this.#prefix);
      return key === '$schema' || (key === 'id' && typeof value === 'string') ? undefined : value;
    });
    const { $defs, ...rest } = JSON.parse(text) as JsonSchema;
    Object.assign(this.named, $defs);
    return rest;
  }
}
