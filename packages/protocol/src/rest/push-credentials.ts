import { z } from 'zod';
import { credentialSidSchema } from '../model/device.js';
import { emptySchema, nameSchema, timeSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const LONGEST_FILE = 64 * 1024;
const file = z.string().max(LONGEST_FILE);
const appleId = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z\d]{10}$/, 'must be 10 letters and digits');

const credentialFields = {
  type: z
    .string()
    .trim()
    .toLowerCase()
    .pipe(z.enum(['apns', 'fcm']))
    .meta({ enum: ['apns', 'fcm'] }),
  name: nameSchema.optional(),
  private_key: file.optional().describe("APNs: the `.p8` file, or the certificate's key in PEM."),
  key_id: appleId.optional().describe('APNs, with a `.p8` key.'),
  team_id: appleId.optional().describe('APNs, with a `.p8` key.'),
  certificate: file.optional().describe('APNs: a PEM certificate, which may have its key in the same text.'),
  bundle_id: z
    .string()
    .trim()
    .regex(/^[a-z\d][a-z\d.-]{0,254}$/i, 'must be a bundle id, such as com.example.app')
    .optional()
    .describe("APNs: the app's bundle id. Unset: the certificate's."),
  sandbox: z.union([z.boolean(), z.stringbool()]).default(false).describe('APNs: for development builds.'),
  service_account: z
    .union([file, z.record(z.string(), z.unknown())])
    .optional()
    .describe("FCM: the service account's JSON key file, as an object or as text."),
};

const pushCredentialSchema = z
  .object({
    sid: z.string(),
    type: z.enum(['apns', 'fcm']),
    name: z.string().nullable(),
    app: z.string().describe('The bundle id, or the Firebase project.'),
    sandbox: z.boolean(),
    expires_at: timeSchema.nullable().describe('When the certificate expires.'),
    warning: z
      .string()
      .nullable()
      .describe('Set if the provider could not be reached to check the credential when it was saved.'),
    updated_at: timeSchema,
  })
  .meta({ id: 'PushCredential', description: 'Its secret is never shown.' });

const credential = z.object({ push_credential: pushCredentialSchema });

export type PushCredential = z.infer<typeof pushCredentialSchema>;
export type NewPushCredential = z.output<z.ZodObject<typeof credentialFields>>;

export const pushCredentialRoutes = {
  createPushCredential: {
    summary:
      'Checks an APNs or FCM credential with its provider, and stores it encrypted. A repeat gets the same one.',
    method: 'POST',
    path: '/v1/push-credentials',
    access: 'account',
    input: z.object(credentialFields),
    output: credential,
    status: 201,
  },
  listPushCredentials: {
    summary: 'Lists the push credentials.',
    method: 'GET',
    path: '/v1/push-credentials',
    access: 'account',
    input: emptySchema,
    output: z.object({ push_credentials: z.array(pushCredentialSchema) }),
  },
  replacePushCredential: {
    summary: 'Replaces a credential, as when its certificate is renewed. Its devices stay registered.',
    method: 'PUT',
    path: '/v1/push-credentials/:sid',
    access: 'account',
    input: z.object({ sid: credentialSidSchema, ...credentialFields }),
    output: credential,
  },
  deletePushCredential: {
    summary: 'Deletes a credential, and the devices that are registered with it.',
    method: 'DELETE',
    path: '/v1/push-credentials/:sid',
    access: 'account',
    input: z.object({ sid: credentialSidSchema }),
    output: emptySchema,
  },
} as const satisfies Record<string, RouteDefinition>;
