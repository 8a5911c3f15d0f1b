import { z } from 'zod';
import { userDefaultRoleSchema } from '../model/channel.js';
import { roleSchema } from '../model/roles.js';
import { emptySchema, handleSchema, nameSchema } from '../model/scalars.js';
import { personSchema } from '../model/user.js';
import type { RouteDefinition } from './definition.js';

const admission = z.object({
  session: z.string().describe('A secret that gets fresh tokens from `/v1/auth/token`.'),
  token: z.string(),
  user: personSchema,
});

const withSession = z.object({ session: handleSchema });
export const passwordSchema = z.string().normalize('NFKC').max(1024);
export const newPasswordSchema = passwordSchema.min(8, 'must be at least 8 characters');

/** What the web app calls before it has a token. */
export const visitorRoutes = {
  getConfig: {
    summary: 'Gets the ways in which visitors may sign in or join.',
    method: 'GET',
    path: '/v1/config',
    access: 'anyone',
    input: emptySchema,
    output: z.object({
      sign_up: z.boolean(),
      guest_meetings: z.boolean(),
      guest_hosts: z.boolean().describe('Whether guests may start meetings, as well as join them.'),
      sso: z.string().nullable().describe('The name of the provider, where there is single sign-on.'),
    }),
  },
  createMeeting: {
    summary: 'Creates a meeting link, and signs the caller in as the guest who will host it.',
    method: 'POST',
    path: '/v1/meetings',
    access: 'anyone',
    input: z.object({ name: nameSchema.describe("The guest's name."), default_role: userDefaultRoleSchema }),
    output: admission.extend({ meeting_code: z.string() }),
    status: 201,
  },
  getMeeting: {
    summary: 'Checks a meeting link.',
    method: 'GET',
    path: '/v1/meetings/:meeting_code',
    access: 'anyone',
    input: z.object({ meeting_code: handleSchema }),
    output: z.object({
      name: z.string().nullable(),
      joined: z.int().describe('Members in the call now.'),
      default_role: roleSchema.default('participant'),
    }),
  },
  admitGuest: {
    summary: 'Signs in a guest, whose tokens work for this meeting only.',
    method: 'POST',
    path: '/v1/meetings/:meeting_code/guests',
    access: 'anyone',
    input: z.object({ meeting_code: handleSchema, name: nameSchema }),
    output: admission,
    status: 201,
  },
  signUp: {
    summary:
      'Creates a user with a password. A name that is kept for single sign-on is a `conflict`, with the reason `identity_reserved` or `name_reserved`.',
    method: 'POST',
    path: '/v1/auth/sign-up',
    access: 'anyone',
    input: z.object({
      identity: nameSchema,
      name: nameSchema.optional(),
      password: newPasswordSchema,
    }),
    output: admission,
    status: 201,
  },
  signIn: {
    summary: 'Signs in with a password. The identity may be in any letter case.',
    method: 'POST',
    path: '/v1/auth/sign-in',
    access: 'anyone',
    input: z.object({ identity: nameSchema, password: passwordSchema }),
    output: admission,
  },
  startSso: {
    summary: 'Begins single sign-on. Keep `ticket` in the browser, and navigate to `url`.',
    method: 'POST',
    path: '/v1/auth/sso',
    access: 'anyone',
    input: emptySchema,
    output: z.object({ url: z.string(), ticket: z.string() }),
  },
  finishSso: {
    summary:
      "Finishes single sign-on, with the query of the provider's redirect. The reason of a refusal is `provider_refused`, `incomplete`, `wrong_domain`, `unverified` or `other_sign_in`.",
    method: 'POST',
    path: '/v1/auth/sso/finish',
    access: 'anyone',
    input: z.object({ ticket: handleSchema, query: z.string().max(16_384).describe('The query of `/sso`.') }),
    output: admission,
  },
  refreshToken: {
    summary:
      'Gets a fresh access token. The reason of a refusal is `signed_out`, `ended_elsewhere`, `password_changed`, `reset`, `revoked`, `deleted` or `expired`.',
    method: 'POST',
    path: '/v1/auth/token',
    access: 'anyone',
    input: withSession,
    output: z.object({ token: z.string() }),
  },
  signOut: {
    summary: 'Ends a session, with its tokens, sockets, calls and push registrations.',
    method: 'POST',
    path: '/v1/auth/sign-out',
    access: 'anyone',
    input: withSession,
    output: emptySchema,
  },
} as const satisfies Record<string, RouteDefinition>;
