import { z } from 'zod';
import { LIMITS } from '../limits.js';
import {
  emptySchema,
  identitySchema,
  idSchema,
  nameSchema,
  timeSchema,
  webUrlSchema,
} from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const sid = (prefix: string): z.ZodString =>
  z
    .string()
    .trim()
    .regex(new RegExp(`^${prefix}[0-9a-f]{32}$`), `must be ${prefix} and 32 hex digits`);
const printable = (least: number): z.ZodString =>
  z.string().regex(new RegExp(`^[ -~]{${least},128}$`), `must be ${least} to 128 printable ASCII characters`);
const userPart = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[\w.+-]{1,64}$/, 'must be 1 to 64 letters, digits, ., +, - or _');
const algorithm = z.enum(['MD5', 'SHA-256']);
const flag = z.union([z.boolean(), z.stringbool()]);
const count = z.coerce.number<number | string>().int().min(1).max(100_000);

const optionalText = (description: string): z.ZodNullable<z.ZodString> =>
  z.string().trim().max(LIMITS.sipUriLength).nullable().describe(description);

const trunkFields = {
  name: nameSchema,
  uri: z
    .string()
    .trim()
    .max(255)
    .nullable()
    .describe(
      'Where calls go, as in `sip:carrier.example;transport=tls`. Null for a trunk that only takes inbound calls.',
    ),
  username: printable(1).nullable(),
  addresses: z
    .array(z.string().trim().max(64))
    .max(200)
    .describe('Addresses or CIDR ranges from which calls come in with no credentials.'),
  prefixes: z
    .array(
      z
        .string()
        .overwrite((text) => text.replace(/[\s()-]/g, ''))
        .regex(/^\+\d{0,15}$/, 'must be + and digits, as in +44'),
    )
    .max(1000)
    .describe('The numbers that may be called. With none, no number may.'),
  barred_prefixes: z
    .array(
      z
        .string()
        .overwrite((text) => text.replace(/[\s()-]/g, ''))
        .regex(/^\+\d{1,15}$/, 'must be + and digits, as in +1900'),
    )
    .max(1000)
    .describe('Exceptions to `prefixes`, such as premium rates.'),
  caller_id: z.string().trim().max(64).nullable().describe('The caller ID of a call that sets none.'),
  priority: z.coerce.number<number | string>().int().min(0).max(1000).describe('The lowest is tried first.'),
  srtp: flag.describe('Whether outbound calls require SRTP.'),
  dial_pad: flag.describe('Whether users may dial numbers directly, with no TwiML application.'),
  calls_per_minute: count,
  max_calls: count.describe('Concurrent outbound calls.'),
  register: flag.describe(
    'Whether the trunk sends REGISTER to `uri`. Calls from that registrar are then accepted.',
  ),
  outbound_proxy: optionalText('Where requests are sent, if that is not the host of `uri`.'),
  from_user: optionalText('The user in From, in place of the caller ID. It is also the user that registers.'),
  from_domain: optionalText(
    "The host in From. Null: the host of `uri` if the trunk registers, and otherwise the voice node's address.",
  ),
  dial_prefix: z
    .string()
    .overwrite((text) => text.replace(/\s/g, ''))
    .regex(/^[\da-zA-Z*#+]{0,32}$/, 'must be at most 32 digits, letters, *, # or +')
    .nullable()
    .describe('Put before each number that is called.'),
  number_format: z
    .enum(['e164', 'digits', 'national'])
    .describe(
      "How numbers are sent: `e164` with a +, `digits` without it, or `national` as they are dialled in the account's `phone_region`.",
    ),
  asserted_identity: optionalText(
    "P-Asserted-Identity: `auto` for each call's caller ID, or a fixed number or SIP URI.",
  ),
  diversion: optionalText(
    "Diversion: `auto` names the number that was called, on a call that shows its first caller's number. A number or a SIP URI is sent on every call.",
  ),
  headers: z
    .array(z.string().trim().max(LIMITS.sipHeadersLength))
    .max(LIMITS.trunkHeaders)
    .describe(
      'More headers for each INVITE, as `Name: value`. A value may hold `{caller_id}` and `{number}`.',
    ),
};
const newTrunkSchema = z.object({ ...trunkFields, password: printable(1).nullable() }).partial();
const registrationSchema = z.object({
  state: z.enum(['registering', 'registered', 'failed']),
  error: z.string().nullable().describe('Why the registration failed.'),
  expires_at: timeSchema.nullable().describe('When the registration expires, unless it is renewed.'),
  node: z.string().nullable().describe('The id of the voice node that registers.'),
});
const trunkSchema = z
  .object({
    sid: z.string(),
    ...trunkFields,
    registration: registrationSchema.nullable().describe('Null unless `register` is set.'),
  })
  .meta({ id: 'SipTrunk', description: 'Its password is never shown.' });
const trunk = z.object({ trunk: trunkSchema });

const credentialSchema = z
  .object({
    sid: z.string(),
    username: z.string(),
    identity: z.string().nullable(),
    algorithm,
    srtp: z.boolean(),
    registrations: z.array(z.object({ contact: z.string(), source: z.string(), expires_at: timeSchema })),
  })
  .meta({ id: 'SipCredential' });

const addressSchema = z
  .object({
    sid: z.string(),
    name: z.string(),
    voice_url: z.string().nullable(),
    application_sid: z.string().nullable(),
    identity: z.string().nullable(),
    meetings: z.boolean(),
  })
  .meta({ id: 'SipAddress' });

export const dialInSchema = z.object({
  addresses: z.array(z.string()).describe("The account's numbers and SIP addresses that ask for a PIN."),
  pin: z.string(),
});

export type SipTrunk = z.infer<typeof trunkSchema>;

export type SipCredential = z.infer<typeof credentialSchema>;
export type SipAddress = z.infer<typeof addressSchema>;

export const sipRoutes = {
  createSipTrunk: {
    summary: 'Adds a carrier or a PBX. By default it allows 30 outbound calls a minute, and 20 at once.',
    method: 'POST',
    path: '/v1/sip/trunks',
    access: 'account',
    input: newTrunkSchema.extend({ name: nameSchema }),
    output: trunk,
    status: 201,
  },
  listSipTrunks: {
    summary: 'Lists the trunks, in the order in which they are tried.',
    method: 'GET',
    path: '/v1/sip/trunks',
    access: 'account',
    input: emptySchema,
    output: z.object({ trunks: z.array(trunkSchema) }),
  },
  updateSipTrunk: {
    summary: 'Changes the given fields of a trunk.',
    method: 'PATCH',
    path: '/v1/sip/trunks/:sid',
    access: 'account',
    input: newTrunkSchema.extend({ sid: sid('TK') }),
    output: trunk,
  },
  deleteSipTrunk: {
    summary: 'Deletes a trunk. Its calls in progress continue.',
    method: 'DELETE',
    path: '/v1/sip/trunks/:sid',
    access: 'account',
    input: z.object({ sid: sid('TK') }),
    output: emptySchema,
  },
  createSipCredential: {
    summary: 'Creates a login for a SIP phone or a PBX. A repeat of a username gives it a new password.',
    method: 'POST',
    path: '/v1/sip/credentials',
    access: 'account',
    input: z.object({
      username: userPart.describe('Unique in the deployment.'),
      password: printable(12).optional().describe('Unset: a random one.'),
      identity: identitySchema
        .optional()
        .describe("The user whose phone it is. Unset: it can only call the account's addresses."),
      algorithm: z
        .string()
        .trim()
        .toUpperCase()
        .pipe(algorithm)
        .default('MD5')
        .describe('The digest algorithm: `MD5`, which every phone supports, or `SHA-256`.'),
      srtp: flag.default(false).describe('Whether calls to it require SRTP.'),
    }),
    output: z.object({ credential: credentialSchema, password: z.string().describe('Shown only here.') }),
    status: 201,
  },
  listSipCredentials: {
    summary: 'Lists the logins, and where each is registered.',
    method: 'GET',
    path: '/v1/sip/credentials',
    access: 'account',
    input: emptySchema,
    output: z.object({ credentials: z.array(credentialSchema) }),
  },
  deleteSipCredential: {
    summary: 'Deletes a login and its registrations.',
    method: 'DELETE',
    path: '/v1/sip/credentials/:sid',
    access: 'account',
    input: z.object({ sid: sid('CR') }),
    output: emptySchema,
  },
  setSipAddress: {
    summary:
      'Routes the calls to a number or a SIP address. Give one of `voice_url`, `application_sid`, `identity` and `meetings`.',
    method: 'POST',
    path: '/v1/sip/addresses',
    access: 'account',
    input: z.object({
      name: z
        .string()
        .trim()
        .max(64)
        .describe('A number that starts with +, or the user part of a SIP address.'),
      voice_url: webUrlSchema.optional(),
      application_sid: sid('AP').optional(),
      identity: identitySchema.optional().describe('Rings this user.'),
      meetings: flag.optional().describe("Asks for a meeting's PIN."),
    }),
    output: z.object({ address: addressSchema }),
  },
  listSipAddresses: {
    summary: 'Lists the numbers and SIP addresses.',
    method: 'GET',
    path: '/v1/sip/addresses',
    access: 'account',
    input: emptySchema,
    output: z.object({ addresses: z.array(addressSchema) }),
  },
  deleteSipAddress: {
    summary: 'Deletes a number or a SIP address.',
    method: 'DELETE',
    path: '/v1/sip/addresses/:sid',
    access: 'account',
    input: z.object({ sid: sid('PN') }),
    output: emptySchema,
  },
  getDialIn: {
    summary: 'Gets the PIN by which phones join a group channel, and creates it if needed.',
    method: 'POST',
    path: '/v1/channels/:channel_id/dial-in',
    access: 'account',
    input: z.object({ channel_id: idSchema, renew: flag.default(false).describe('Replaces the PIN.') }),
    output: dialInSchema,
  },
} as const satisfies Record<string, RouteDefinition>;
