// Kinds, roles and permissions as they cross a link. One that this release does not know grants nothing.
import { z } from 'zod';
import { memberKindSchema, permissionsSchema, roleSchema } from '../model/roles.js';
import { unknownAs } from '../tolerant.js';

const peerRoleSchema = unknownAs(roleSchema, 'viewer');

/** Release 0.1.0 sends none of these. */
export const memberRightsFields = {
  kind: unknownAs(memberKindSchema, 'agent').optional(),
  role: peerRoleSchema.optional(),
  permissions: permissionsSchema.partial().optional().describe('One that is left out is false.'),
};

export const peerGrantSchema = z
  .object({
    kind: unknownAs(z.enum(['user', 'agent']), 'agent').optional(),
    role: peerRoleSchema.optional(),
    permissions: permissionsSchema.partial().optional(),
  })
  .meta({
    id: 'PeerGrant',
    description: "What the user's token says. It only ever narrows what they may do.",
  });
