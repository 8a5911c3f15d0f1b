import { z } from 'zod';
import { emptySchema } from '../model/scalars.js';
import { accountRoutes } from './account.js';
import { audienceRoutes } from './audience.js';
import { callRoutes } from './calls.js';
import { channelRoutes } from './channels.js';
import type { RouteDefinition } from './definition.js';
import { deviceRoutes } from './devices.js';
import { directoryRoutes } from './directory.js';
import { federationRoutes } from './federation.js';
import { operatorRoutes } from './operator.js';
import { ownAccountRoutes } from './own-account.js';
import { pollRoutes } from './polls.js';
import { pushCredentialRoutes } from './push-credentials.js';
import { recordRoutes } from './records.js';
import { sipRoutes } from './sip.js';
import { visitorRoutes } from './visitors.js';
import { webhookRoutes } from './webhooks.js';

const serviceRoutes = {
  getHealth: {
    summary: 'Answers 200 while the process runs.',
    method: 'GET',
    path: '/healthz',
    access: 'anyone',
    input: emptySchema,
    output: emptySchema,
  },
  getReadiness: {
    summary: 'Answers 200 once a call can be made, and otherwise 503 with what is missing.',
    method: 'GET',
    path: '/readyz',
    access: 'anyone',
    input: emptySchema,
    output: emptySchema,
  },
  getOpenApi: {
    summary: "Gets this API's OpenAPI document.",
    method: 'GET',
    path: '/v1/openapi.json',
    access: 'anyone',
    input: emptySchema,
    output: z.looseObject({}),
  },
} as const satisfies Record<string, RouteDefinition>;

export const ROUTES = {
  ...accountRoutes,
  ...webhookRoutes,
  ...directoryRoutes,
  ...channelRoutes,
  ...callRoutes,
  ...audienceRoutes,
  ...pollRoutes,
  ...recordRoutes,
  ...deviceRoutes,
  ...pushCredentialRoutes,
  ...sipRoutes,
  ...visitorRoutes,
  ...ownAccountRoutes,
  ...operatorRoutes,
  ...federationRoutes,
  ...serviceRoutes,
};

export type RouteName = keyof typeof ROUTES;
/** Input as a client writes it. */
export type RouteInput<Name extends RouteName> = z.input<(typeof ROUTES)[Name]['input']>;
/** Input once checked, with defaults filled in. */
export type RouteArgs<Name extends RouteName> = z.output<(typeof ROUTES)[Name]['input']>;
export type RouteOutput<Name extends RouteName> = z.output<(typeof ROUTES)[Name]['output']>;
