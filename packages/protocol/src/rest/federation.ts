import { z } from 'zod';
import { emptySchema, featuresSchema, handleSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

export const federationRoutes = {
  getDeployment: {
    summary:
      'Gets the discovery document, with the endpoint and the keys that peers use. 404 while federation is off.',
    method: 'GET',
    path: '/.well-known/carillon',
    access: 'anyone',
    input: emptySchema,
    output: z.object({
      domain: z.string(),
      endpoint: z.url().max(2048).describe('A request goes to `<endpoint>/v<version>/<method>`.'),
      versions: z.array(z.int()).max(32),
      features: featuresSchema,
      keys: z
        .array(
          z.object({
            kid: handleSchema,
            kty: z.string(),
            crv: z.string().optional(),
            x: z.string().optional(),
          }),
        )
        .max(32)
        .describe('JSON Web Keys. Those that are not Ed25519 are ignored.'),
    }),
  },
  federate: {
    summary: "Handles a peer's request. `federation.schema.json` has each method's body and reply.",
    method: 'POST',
    path: '/federation/v1/:method',
    access: 'peer',
    input: z.looseObject({ method: z.string() }),
    output: z.looseObject({}),
  },
} as const satisfies Record<string, RouteDefinition>;
