// Digest authentication (RFC 3261, section 22, and RFC 8760).
import { hash } from 'node:crypto';

export type DigestAlgorithm = 'MD5' | 'SHA-256';

const digest = (algorithm: DigestAlgorithm, ...parts: string[]): string =>
  hash(algorithm === 'MD5' ? 'md5' : 'sha256', parts.join(':'));

export function quoted(text: string): string {
  return `"${text.replace(/\p{Cc}/gu, ' ').replace(/["\\]/g, '\\$&')}"`;
}

/** Parses a Digest challenge or response header. Undefined for another scheme, or an algorithm other than MD5 and SHA-256. */
export function readDigest(
  header: string,
): { algorithm: DigestAlgorithm; fields: Map<string, string> } | undefined {
  if (!/^digest\s/i.test(header)) return undefined;
  const fields = new Map<string, string>();
  for (const [, name = '', inQuotes, bare] of header
    .slice(7)
    .matchAll(/(?<![\w-])([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*))/g))
    fields.set(name.toLowerCase(), inQuotes?.replace(/\\(.)/g, '$1') ?? bare ?? '');
  const algorithm = (fields.get('algorithm') ?? 'MD5').toUpperCase();
  return algorithm === 'MD5' || algorithm === 'SHA-256' ? { algorithm, fields } : undefined;
}

/** H(A1) of RFC 7616 §3.4.2, which a server stores in place of the password. */
export function digestSecret(
  algorithm: DigestAlgorithm,
  username: string,
  realm: string,
  password: string,
): string {
  return digest(algorithm, username, realm, password);
}

/** The `response` of RFC 7616 §3.4.1. `fields` needs `uri` and `nonce`, and with `qop` also `nc` and `cnonce`. */
export function digestResponse(
  algorithm: DigestAlgorithm,
  secret: string,
  method: string,
  fields: Map<string, string>,
): string {
  const values = (...names: string[]): string[] => names.map((name) => fields.get(name) ?? '');
  const counted = fields.has('qop') ? values('nc', 'cnonce', 'qop') : [];
  return digest(
    algorithm,
    secret,
    ...values('nonce'),
    ...counted,
    digest(algorithm, method, ...values('uri')),
  );
}
