import { z } from 'zod';

export const memberKindSchema = z.enum(['user', 'phone', 'recorder', 'agent', 'ingress']).meta({
  id: 'MemberKind',
  description:
    'What a member is. Only a user can be a host, and recorders and agents do not keep a call alive.',
});

export const roleSchema = z.enum(['host', 'participant', 'viewer']).meta({
  id: 'Role',
  description: 'A host moderates. A participant has every permission, and a viewer has none.',
});

function eachPermission<Value extends z.ZodType>(value: Value): Record<Permission, Value> {
  return { publish_audio: value, publish_video: value, share_screen: value, chat: value, send_data: value };
}

export const permissionsSchema = z
  .object(eachPermission(z.boolean()))
  .meta({ id: 'Permissions', description: 'What a member may do. The servers enforce it.' });

/** Strict, because ignoring a misspelt permission would leave it granted. */
export const permissionGrantSchema = z.strictObject(eachPermission(z.boolean().optional()));

export const permissionChangesSchema = z
  .strictObject(eachPermission(z.boolean().nullish()))
  .describe(
    "Those left out stay as they are. Null returns one to what the token or the member's role gives.",
  );

export type MemberKind = z.infer<typeof memberKindSchema>;
export type Role = z.infer<typeof roleSchema>;
export type Permission = 'publish_audio' | 'publish_video' | 'share_screen' | 'chat' | 'send_data';
export type Permissions = z.infer<typeof permissionsSchema>;
export type PermissionChanges = z.infer<typeof permissionChangesSchema>;
