import type { z } from 'zod';
import { cloudEventSchema, viewerCloudEventSchema } from '../events.js';
import { errorSchema, requestFrameSchema } from '../frames.js';
import { RPCS } from '../rpc/index.js';
import { signalSchema } from '../signals.js';
import { type JsonSchema, SchemaSet } from './json-schema.js';

/** Every WebSocket message and event, under `$defs`. */
export function schemaBundle(): { $schema: string; title: string; $defs: Record<string, JsonSchema> } {
  const schemas = new SchemaSet('#/$defs/');
  const all: [string, z.ZodType][] = [
    ['Request', requestFrameSchema],
    ['Error', errorSchema],
    ['CloudEvent', cloudEventSchema],
    ['ViewerCloudEvent', viewerCloudEventSchema],
    ['Signal', signalSchema],
    ...Object.entries(RPCS).flatMap(([name, { args, result }]): [string, z.ZodType][] => [
      [`${name}.args`, args],
      [`${name}.result`, result],
    ]),
  ];
  const own = Object.fromEntries(all.map(([name, schema]) => [name, schemas.convert(schema)]));
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Carillon protocol',
    $defs: { ...own, ...schemas.named },
  };
}
