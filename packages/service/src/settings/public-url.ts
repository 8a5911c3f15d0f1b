import { DOMAIN_PATTERN } from '@carillon/protocol/internal';
import { z } from 'zod';
import { isLoopbackName } from '../net/ip.js';
import type { Field } from './fields.js';

/**
 * The first segments of Carillon's own paths. A proxy may strip the base path or keep it, and if the base path were
 * one of these, the API could not tell which it had done.
 */
const RESERVED = new Set([
  '.well-known',
  '2010-04-01',
  'assets',
  'console',
  'federation',
  'healthz',
  'm',
  'readyz',
  'signal',
  'sso',
  'v1',
]);

function problemWith(url: URL | null): string | undefined {
  if (!url || !/^https?:$/.test(url.protocol) || !DOMAIN_PATTERN.test(url.host))
    return 'must be a URL such as https://example.com/meet';
  if (url.protocol === 'http:' && !isLoopbackName(url.host))
    return 'must start with https://, except on loopback';
  if (url.username || url.password || url.search || url.hash) return 'must have no user, query or fragment';
  if (!/^(\/[\w.~-]+)*\/*$/.test(url.pathname))
    return 'must have a path of letters, digits and . _ ~ - between single slashes';
  const first = url.pathname.split('/')[1] ?? '';
  return RESERVED.has(first)
    ? `cannot have a path that starts with /${first}, which Carillon uses`
    : undefined;
}

/** Removes a trailing slash. */
export const publicUrl: Field<string> = z.string().transform((text, context) => {
  const url = URL.parse(text);
  const message = problemWith(url);
  if (url && !message) return url.origin + url.pathname.replace(/\/+$/, '');
  context.addIssue({ code: 'custom', message });
  return z.NEVER;
});
