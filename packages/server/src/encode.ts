// Turns a route's input into a path, a query and a body.
import type { RouteDefinition } from '@carillon/protocol/internal';
import { invalidArgument, isError } from './errors.js';

/** JSON writes NaN and an invalid Date as null, which would unset a setting. */
function refuseLossy(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof Date && value === null) throw invalidArgument(`${key}: is an invalid Date`);
  if (typeof value === 'number' && !Number.isFinite(value))
    throw invalidArgument(`${key}: must be a finite number`);
  return value;
}

function toJson(fields: object): string {
  try {
    return JSON.stringify(fields, refuseLossy);
  } catch (error) {
    throw isError(error) ? error : invalidArgument(`The input is not JSON: ${String(error)}`, error);
  }
}

function encodeText(key: string, value: unknown): string {
  if (!['string', 'number', 'boolean'].includes(typeof value)) throw invalidArgument(`${key}: must be text`);
  const text = String(value);
  if (!text.isWellFormed()) throw invalidArgument(`${key}: must be Unicode text`);
  return encodeURIComponent(text);
}

function encodeSegment(key: string, value: unknown): string {
  if (value === undefined || value === null || value === '') throw invalidArgument(`${key}: is missing`);
  // Escaped or not, fetch and proxies resolve these (RFC 3986, section 5.2.4), and another route would get the request.
  if (value === '.' || value === '..')
    throw invalidArgument(`${key}: cannot be "${value}" in this route, because URLs drop it from a path`);
  return encodeText(key, value);
}

function encodeQuery(fields: object): string {
  const pairs = Object.entries(JSON.parse(toJson(fields)) as object).flatMap(([key, values]) =>
    [values ?? []].flat().map((value) => `${encodeText(key, key)}=${encodeText(key, value)}`),
  );
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

export function encodeRequest(route: RouteDefinition, input: unknown): { path: string; body?: string } {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw invalidArgument("The input must be an object with the route's fields.");
  const fields: Record<string, unknown> = { ...input };
  const path = route.path.replace(/:(\w+)/g, (_, key: string) => {
    const segment = encodeSegment(key, fields[key]);
    delete fields[key];
    return segment;
  });
  return route.method === 'GET' || route.method === 'DELETE'
    ? { path: path + encodeQuery(fields) }
    : { path, body: toJson(fields) };
}
