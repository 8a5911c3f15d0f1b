// JSON that an application supplies, and that Carillon stores or relays without reading it.
import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { storable } from './scalars.js';

function utf8Length(text: string): number {
  let bytes = 0;
  for (const character of text) {
    const point = character.codePointAt(0)!;
    bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }
  return bytes;
}

function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return storable(value);
  if (typeof value !== 'object' || value === null) return true;
  return Object.entries(value).every(([key, child]) => storable(key) && isStorable(child));
}

export const metadataSchema = z.record(z.string(), z.unknown(), 'must be a JSON object');

export function metadataUpTo(bytes: number): typeof metadataSchema {
  return metadataSchema
    .refine((value) => utf8Length(JSON.stringify(value)) <= bytes, `must be at most ${bytes} bytes as JSON`)
    .refine(isStorable, 'must be Unicode text without NUL')
    .describe(`Any JSON object of up to ${bytes} bytes. It replaces the one before.`);
}

export const payloadSchema = z
  .unknown()
  .refine((value) => value !== undefined, { error: 'is missing', abort: true })
  .refine(
    (value) => utf8Length(typeof value === 'string' ? value : JSON.stringify(value)) <= LIMITS.dataBytes,
    `must be at most ${LIMITS.dataBytes} bytes`,
  )
  .describe(`A string of up to ${LIMITS.dataBytes} bytes, or any other value of that size as JSON.`);

export type Metadata = z.infer<typeof metadataSchema>;
