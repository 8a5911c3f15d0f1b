import { CarillonError, type RouteName, ROUTES } from '@carillon/protocol';
import { parseInput, type RouteDefinition, unknownFieldPolicyOf } from '@carillon/protocol/internal';
import type { Request, Response } from 'express';
import { readBody } from './body.js';
import { requestIdOf } from './idempotency-key.js';
import { preferredHandling } from './prefer.js';
import { ignoredHeader, refusalMessage, type UnknownField, unknownFields } from './unknown-fields.js';

interface SentFields {
  /** Where this route's method has its fields. */
  part: 'query' | 'body';
  fields: object;
  /** Those in the other part, which is not read. */
  misplaced: object;
}

function sentFields(request: Request, { method }: RouteDefinition, strict: boolean): SentFields {
  if (method !== 'GET' && method !== 'DELETE')
    return { part: 'body', fields: readBody(request), misplaced: request.query };
  try {
    return { part: 'query', fields: request.query, misplaced: readBody(request) };
  } catch (error) {
    // Release 0.1.0 accepted any body here.
    if (strict) throw error;
    return { part: 'query', fields: request.query, misplaced: {} };
  }
}

function* unreadFields(
  { params }: Request,
  { input }: RouteDefinition,
  { part, fields, misplaced }: SentFields,
): Generator<UnknownField> {
  const known = Object.keys(input.shape);
  yield* unknownFields(input, fields);
  for (const [name, value] of Object.entries(fields))
    if (Object.hasOwn(params, name) && params[name] !== value)
      yield { path: [name], known, belongsIn: 'path' };
  for (const name of Object.keys(misplaced)) {
    const belongsIn = Object.hasOwn(params, name) ? 'path' : part;
    yield { path: [name], known, ...(known.includes(name) && { belongsIn }) };
  }
}

/** Validates a request's path, query and body. It refuses the fields that the route does not read, or reports them. */
export function readInput(name: RouteName, response: Response): object {
  const request = response.req;
  const route: RouteDefinition = ROUTES[name];
  const policy = unknownFieldPolicyOf(name);
  const preferred = policy === 'ignored' ? undefined : preferredHandling(request.get('prefer'));
  const strict = policy === 'refused' || preferred === 'strict';
  if (preferred === (strict ? 'strict' : 'lenient'))
    response.set('preference-applied', `handling=${preferred}`);

  const sent = sentFields(request, route, strict);
  if (strict) {
    const message = refusalMessage(unreadFields(request, route, sent));
    if (message) throw new CarillonError('invalid_argument', message);
  } else if (policy === 'reported') {
    const ignored = ignoredHeader(unreadFields(request, route, sent));
    if (ignored) response.set('carillon-ignored', ignored);
  }
  return parseInput(route.input, {
    ...('request_id' in route.input.shape && { request_id: requestIdOf(request) }),
    ...sent.fields,
    ...request.params,
  });
}
