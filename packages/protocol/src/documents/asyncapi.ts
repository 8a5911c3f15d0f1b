import { z } from 'zod';
import { CALL_EVENTS, cloudEventSchema, VIEWER_EVENTS, viewerCloudEventSchema } from '../events.js';
import { eventSubject } from '../subjects.js';
import { SchemaSet } from './json-schema.js';

const headers = {
  type: 'object',
  properties: { 'Nats-Msg-Id': { type: 'string', description: "The event's id." } },
};

/** The events on NATS, for integrators. */
export function asyncApiDocument(): object {
  const schemas = new SchemaSet('#/components/schemas/');
  const bases = schemas.convert(
    z.object({ call: cloudEventSchema, viewer: viewerCloudEventSchema }),
  ).properties;
  const channels: Record<string, object> = {};
  const operations: Record<string, object> = {};
  for (const [name, summary] of Object.entries({ ...CALL_EVENTS, ...VIEWER_EVENTS })) {
    const base = bases?.[name in CALL_EVENTS ? 'call' : 'viewer'];
    const payload = { allOf: [base, { type: 'object', properties: { type: { const: name } } }] };
    channels[name] = {
      address: eventSubject('{account_sid}', '{call_id}', name),
      parameters: { account_sid: { description: 'The account.' }, call_id: { description: 'The call.' } },
      messages: { [name]: { name, summary, headers, payload } },
    };
    operations[name] = { action: 'send', channel: { $ref: `#/channels/${name}` } };
  }
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Carillon events',
      version: '1',
      description: 'Stored in the JetStream stream CARILLON_EVENTS.',
    },
    defaultContentType: 'application/cloudevents+json',
    channels,
    operations,
    components: { schemas: schemas.named },
  };
}
