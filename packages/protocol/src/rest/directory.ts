import { z } from 'zod';
import { handleSchema, identitySchema, nextCursorSchema, pageFields, querySchema } from '../model/scalars.js';
import { profileSchema } from '../model/user.js';
import { profileChangeFields } from '../rpc/directory.js';
import type { RouteDefinition } from './definition.js';

const user = z.object({ user: profileSchema });

export const requestIdField = handleSchema
  .optional()
  .describe('A repeat with the same id, within a day, has no further effect. `Idempotency-Key` sets it too.');

export const directoryRoutes = {
  listUsers: {
    summary: 'Lists users, newest first. Guests are left out.',
    method: 'GET',
    path: '/v1/users',
    access: 'account',
    input: z.object({ query: querySchema.optional(), ...pageFields }),
    output: z.object({ users: z.array(profileSchema), next_cursor: nextCursorSchema }),
  },
  createUser: {
    summary: 'Creates a user, or changes the one that has this identity.',
    method: 'POST',
    path: '/v1/users',
    access: 'account',
    input: z.object({ identity: identitySchema, ...profileChangeFields }),
    output: user,
    status: 201,
  },
  getUser: {
    summary: 'Gets a user.',
    method: 'GET',
    path: '/v1/users/:identity',
    access: 'account',
    input: z.object({ identity: identitySchema }),
    output: user,
  },
  updateUser: {
    summary: 'Changes a user.',
    method: 'PATCH',
    path: '/v1/users/:identity',
    access: 'account',
    input: z.object({ identity: identitySchema, ...profileChangeFields }),
    output: user,
  },
} as const satisfies Record<string, RouteDefinition>;
