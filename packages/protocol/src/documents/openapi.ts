import { z } from 'zod';
import { cloudEventSchema } from '../events.js';
import { errorSchema } from '../frames.js';
import { notificationSchema } from '../model/push.js';
import type { RouteDefinition } from '../rest/definition.js';
import { type RouteName, ROUTES } from '../rest/index.js';
import { idempotencyOf, unknownFieldPolicyOf } from '../rest/policies.js';
import { SchemaSet } from './json-schema.js';
import { HEADER_COMPONENTS, headersOf } from './openapi-headers.js';

const SECURITY = {
  anyone: [],
  account: [{ basic: [] }],
  user: [{ bearer: [] }],
  admin: [{ bearer: [] }],
  peer: [{ signature: [] }],
};

const UNKNOWN_FIELDS = {
  refused: 'An unknown field is refused.',
  reported:
    'An unknown field is ignored and named in `Carillon-Ignored`, or refused under `Prefer: handling=strict`.',
  ignored: 'An unknown field is ignored.',
};

const IDEMPOTENCY = {
  stored_response:
    'A repeat with the same `Idempotency-Key` gets the first response, and is refused if its input differs.',
  request_id:
    '`Idempotency-Key` sets `request_id`. A repeat gets the object as it is now, whatever its other fields.',
  none: '',
};

const signature = (name: string, description: string): object => ({
  type: 'apiKey',
  in: 'header',
  name,
  description,
});

const json = (schema: object): object => ({ 'application/json': { schema } });

function operation(name: RouteName, schemas: SchemaSet): object {
  const route: RouteDefinition = ROUTES[name];
  const unknownFields = unknownFieldPolicyOf(name);
  const headers = headersOf(name);
  const { properties = {}, required = [] } = schemas.convert(route.input);
  const inPath = (field: string): boolean => route.path.split('/').includes(`:${field}`);
  const hasBody = route.method !== 'GET' && route.method !== 'DELETE';
  const fields = Object.entries(properties);
  const body = fields.filter(([field]) => hasBody && !inPath(field));
  const bodySchema = {
    type: 'object',
    properties: Object.fromEntries(body),
    required: required.filter((field) => !inPath(field)),
    ...(unknownFields === 'refused' && { additionalProperties: false }),
  };
  const parameters = fields
    .filter(([field]) => !hasBody || inPath(field))
    .map(([field, schema]) => ({
      name: field,
      in: inPath(field) ? 'path' : 'query',
      required: required.includes(field),
      schema,
    }));
  const error = json(schemas.convert(z.object({ error: errorSchema })));
  return {
    operationId: name,
    summary: route.summary,
    description: `${UNKNOWN_FIELDS[unknownFields]} ${IDEMPOTENCY[idempotencyOf(name)]}`.trim(),
    'x-unknown-fields': unknownFields,
    security: SECURITY[route.access],
    parameters: [...parameters, ...headers.request],
    ...(body.length > 0 && {
      requestBody: { required: bodySchema.required.length > 0, content: json(bodySchema) },
    }),
    responses: {
      [route.status ?? 200]: {
        description: 'Done.',
        headers: headers.response,
        content: route.file
          ? Object.fromEntries(route.file.map((type) => [type, {}]))
          : json(schemas.convert(route.output)),
      },
      '4XX': { description: 'Refused.', content: error },
      default: { description: 'Failed.', content: error },
    },
  };
}

export function openApiDocument(): Record<string, unknown> {
  const schemas = new SchemaSet('#/components/schemas/');
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries(ROUTES)) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    (paths[path] ??= {})[route.method.toLowerCase()] = operation(name as RouteName, schemas);
  }
  const cloudEvent = { schema: schemas.convert(cloudEventSchema) };
  const event = {
    post: {
      operationId: 'receiveEvent',
      summary: 'A call event, signed in the Standard Webhooks format.',
      security: [{ webhookSignature: [] }],
      requestBody: {
        content: { 'application/json': cloudEvent, 'application/cloudevents+json': cloudEvent },
      },
      responses: {
        '2XX': { description: 'Received.' },
        '410': { description: 'Refused, and not to be tried again.' },
        default: { description: 'It will be tried again.' },
      },
    },
  };
  const callNotification = {
    post: {
      operationId: 'receiveCallNotification',
      summary: "A ring, sent to the account's `call_notification_url` and signed in `X-Twilio-Signature`.",
      security: [{ twilioSignature: [] }],
      requestBody: { content: json(schemas.convert(notificationSchema)) },
      responses: {
        '200': { description: 'It is on its way to a device.' },
        '404': { description: 'The user has no device.' },
      },
    },
  };
  return {
    openapi: '3.1.0',
    info: { title: 'Carillon REST API', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    servers: [
      {
        url: '{public_url}',
        variables: {
          public_url: {
            default: 'http://localhost:8080',
            description: "The deployment's address, with its path if it has one.",
          },
        },
      },
    ],
    paths,
    webhooks: { event, callNotification },
    components: {
      schemas: schemas.named,
      ...HEADER_COMPONENTS,
      securitySchemes: {
        basic: { type: 'http', scheme: 'basic' },
        bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
        signature: signature('Signature', 'RFC 9421, with Ed25519.'),
        webhookSignature: signature(
          'webhook-signature',
          'Standard Webhooks, over `webhook-id`, `webhook-timestamp` and the body. There are two while a rotation overlaps.',
        ),
        twilioSignature: signature(
          'X-Twilio-Signature',
          "Twilio's request signature, with the account's `auth_token`.",
        ),
      },
    },
  };
}
