import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { emptySchema, handleSchema, idSchema, timeSchema } from '../model/scalars.js';
import { profileSchema } from '../model/user.js';
import type { RouteDefinition } from './definition.js';
import { newPasswordSchema, passwordSchema } from './visitors.js';

const sessionSchema = z
  .object({
    id: idSchema,
    current: z.boolean().describe("Whether the request's token is from this session."),
    browser: z.string().nullable().describe('As its `User-Agent` says, such as `Firefox`.'),
    system: z.string().nullable(),
    last_used_at: timeSchema
      .nullable()
      .describe('When it last got a token, which an open tab does about every ten minutes.'),
    rings: z.boolean().describe('Whether it has a push registration.'),
  })
  .meta({ id: 'Session', description: 'One sign-in, which the tabs of a browser share.' });

const ownProfile = z.object({ user: profileSchema });

/** The routes under `/v1/me` take only a token from signing in, and none that a backend minted. */
export const ownAccountRoutes = {
  getOwnAccount: {
    summary:
      'Gets how you sign in, and your sessions. Like all of `/v1/me`, it needs a token from signing in.',
    method: 'GET',
    path: '/v1/me',
    access: 'user',
    input: emptySchema,
    output: z.object({
      has_password: z.boolean().describe('False for a user of single sign-on.'),
      last_admin: z.boolean().describe('Whether you are the only administrator who can sign in.'),
      sessions: z.array(sessionSchema),
    }),
  },
  endOwnSession: {
    summary: 'Ends one of your sessions.',
    method: 'DELETE',
    path: '/v1/me/sessions/:session_id',
    access: 'user',
    input: z.object({ session_id: idSchema }),
    output: emptySchema,
  },
  endOtherSessions: {
    summary: 'Ends all your sessions but this one.',
    method: 'DELETE',
    path: '/v1/me/sessions',
    access: 'user',
    input: emptySchema,
    output: emptySchema,
  },
  changePassword: {
    summary:
      'Changes your password, and ends your other sessions. A wrong `current_password` is `forbidden`, with the reason `wrong_password`.',
    method: 'PUT',
    path: '/v1/me/password',
    access: 'user',
    input: z.object({ current_password: passwordSchema, password: newPasswordSchema }),
    output: emptySchema,
  },
  setOwnPicture: {
    summary: `Sets your picture: a JPEG, PNG or WebP file of at most ${LIMITS.pictureBytes} bytes, and ${LIMITS.picturePixels} pixels each way.`,
    method: 'PUT',
    path: '/v1/me/picture',
    access: 'user',
    input: z.object({ data: z.base64().describe('The file, in base64.') }),
    output: ownProfile,
  },
  deleteOwnPicture: {
    summary: 'Deletes your picture.',
    method: 'DELETE',
    path: '/v1/me/picture',
    access: 'user',
    input: emptySchema,
    output: ownProfile,
  },
  deleteOwnAccount: {
    summary: 'Erases you. For the last administrator it is a `conflict`, with the reason `last_admin`.',
    method: 'POST',
    path: '/v1/me/delete',
    access: 'user',
    input: z.object({ password: passwordSchema.optional().describe('Needed if you have one.') }),
    output: emptySchema,
  },
  getPicture: {
    summary: "Gets a person's `picture`. Its id cannot be guessed, and each new picture has a new one.",
    method: 'GET',
    path: '/v1/pictures/:picture',
    access: 'anyone',
    input: z.object({ picture: handleSchema }),
    output: emptySchema,
    file: ['image/jpeg', 'image/png', 'image/webp'],
  },
} as const satisfies Record<string, RouteDefinition>;
