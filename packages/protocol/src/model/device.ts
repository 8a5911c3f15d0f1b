import { z } from 'zod';
import { idSchema, nameSchema, timeSchema } from './scalars.js';

export const platformSchema = z.enum(['apns', 'fcm', 'web']);
export const credentialSidSchema = z
  .string()
  .trim()
  .regex(/^CR[0-9a-f]{32}$/, 'must be CR and 32 hex digits');

/** Apple does not fix a token's length, and apps often send the bytes as iOS prints them: `<A1B2 C3D4>`. */
const apnsToken = z
  .string()
  .overwrite((text) => text.replace(/[\s<>]/g, '').toLowerCase())
  .regex(/^([0-9a-f]{2}){16,256}$/, "must be the token's bytes in hex, 16 to 256 of them");

const fcmToken = z
  .string()
  .trim()
  .regex(/^[!-~]{1,4096}$/, 'must be an FCM registration token');

function isPushEndpoint(text: string): boolean {
  const { protocol, hostname = '' } = URL.parse(text) ?? {};
  const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return protocol === 'https:' || (protocol === 'http:' && loopback);
}

const endpoint = z
  .string()
  .trim()
  .regex(/^[!-~]{1,4096}$/, "must be the subscription's endpoint")
  .refine(isPushEndpoint, "must be the subscription's endpoint, an https URL");

/** Some browsers pad these, and some libraries use standard base64. */
function base64url(bytes: number): z.ZodString {
  return z
    .string()
    .overwrite((text) => text.trim().replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_'))
    .regex(new RegExp(`^[\\w-]{${Math.ceil((bytes * 4) / 3)}}$`), `must be ${bytes} bytes in base64url`);
}

/** A token's format depends on `platform`, so it is validated in a second step. */
export const PLATFORM_TOKENS = {
  apns: z.object({ token: apnsToken, alert_token: apnsToken.optional() }),
  fcm: z.object({ token: fcmToken }),
  web: z.object({ token: endpoint }),
};

export const deviceAddressFields = {
  platform: z.string().trim().toLowerCase().pipe(platformSchema).meta({ enum: platformSchema.options }),
  token: z
    .string()
    .describe("The PushKit token in hex, the FCM registration token, or the subscription's endpoint."),
};

export const newDeviceFields = {
  ...deviceAddressFields,
  alert_token: z
    .string()
    .optional()
    .describe("For `apns`: the app's ordinary token, to which missed calls are sent."),
  keys: z
    .object({ p256dh: base64url(65), auth: base64url(16) })
    .optional()
    .describe("For `web`: the subscription's keys."),
  name: nameSchema.optional().describe('A label for the device, shown in lists.'),
};

export const deviceSchema = z
  .object({
    id: idSchema,
    platform: platformSchema,
    name: z.string().nullable(),
    token_end: z.string().describe("The token's last six characters."),
    push_credential_sid: z.string().nullable(),
    registered_at: timeSchema,
    lapses_at: timeSchema.describe('A year after it was last registered or pushed to.'),
  })
  .meta({ id: 'Device' });

export type Platform = z.infer<typeof platformSchema>;
export type Device = z.infer<typeof deviceSchema>;
export type NewDevice = z.output<z.ZodObject<typeof newDeviceFields>>;
