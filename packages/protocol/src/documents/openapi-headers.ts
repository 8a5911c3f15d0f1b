import { LIMITS } from '../limits.js';
import type { RouteName } from '../rest/index.js';
import { idempotencyOf, unknownFieldPolicyOf } from '../rest/policies.js';

const text = { type: 'string' };

const parameters = {
  'Idempotency-Key': {
    name: 'Idempotency-Key',
    in: 'header',
    description:
      'Any text, such as a random UUID. A repeat with the same key, within a day, has no further effect.',
    schema: { ...text, minLength: 1, maxLength: LIMITS.idempotencyKeyLength },
  },
  Prefer: {
    name: 'Prefer',
    in: 'header',
    description: 'RFC 7240. With `handling=strict`, an unknown field is refused.',
    schema: text,
    example: 'handling=strict',
  },
};

const headers = {
  'Carillon-Ignored': {
    description:
      'The fields that were ignored, separated by commas. Each is a path of percent-encoded names, joined by dots. ' +
      `The list ends with \`...\` if it would be longer than ${LIMITS.ignoredHeaderLength} characters.`,
    schema: text,
    example: 'nmae, keys.p256',
  },
  'Preference-Applied': {
    description: 'RFC 7240: the `handling` that `Prefer` asked for and got.',
    schema: text,
  },
  'Idempotent-Replayed': {
    description:
      '`true` if this is the stored response to an earlier request with the same `Idempotency-Key`.',
    schema: text,
  },
};

export const HEADER_COMPONENTS: { parameters: object; headers: object } = { parameters, headers };

/** References to the headers that a route reads and writes. */
export function headersOf(name: RouteName): { request: object[]; response: Record<string, object> } {
  const request: (keyof typeof parameters)[] = [];
  const response: (keyof typeof headers)[] = [];
  if (idempotencyOf(name) !== 'none') request.push('Idempotency-Key');
  if (idempotencyOf(name) === 'stored_response') response.push('Idempotent-Replayed');
  if (unknownFieldPolicyOf(name) === 'reported') {
    request.push('Prefer');
    response.push('Carillon-Ignored', 'Preference-Applied');
  }
  return {
    request: request.map((header) => ({ $ref: `#/components/parameters/${header}` })),
    response: Object.fromEntries(
      response.map((header) => [header, { $ref: `#/components/headers/${header}` }]),
    ),
  };
}
