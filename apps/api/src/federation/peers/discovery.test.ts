import { originOf } from '@carillon/service';
import { expect, test } from 'vitest';
import { parseDiscoveryDocument } from './discovery.js';

const read = (domain: string, endpoint: string, keys: object[] = []) =>
  parseDiscoveryDocument(domain, { domain, endpoint, versions: [1], keys });

test.for([
  ['b.example', 'https://b.example'],
  ['b.example:8443', 'https://b.example:8443'],
  ['localhost.example', 'https://localhost.example'],
  ['127.0.0.1.example', 'https://127.0.0.1.example'],
  ['10.0.0.1:8080', 'https://10.0.0.1:8080'],
  ['localhost:8081', 'http://localhost:8081'],
  ['[::1]:8081', 'http://[::1]:8081'],
])('%s is reached at %s', ([domain, origin]) => {
  expect(originOf(domain!)).toBe(origin);
});

test.for([
  ['b.example', 'http://b.example/federation'],
  ['b.example', 'http://localhost:8080/federation'],
  ['localhost:8081', 'http://b.example/federation'],
  ['b.example', 'ftp://b.example/federation'],
])('%s may not publish %s', ([domain, endpoint]) => {
  expect(() => read(domain!, endpoint!)).toThrow(/without HTTPS/);
});

test('an endpoint may be on another host, and keys of other kinds are ignored', () => {
  const keys = [
    { kid: 'rsa', kty: 'RSA' },
    { kid: 'short', kty: 'OKP', crv: 'Ed25519', x: 'AA' },
    { kid: 'good', kty: 'OKP', crv: 'Ed25519', x: 'A'.repeat(43) },
  ];
  const found = read('b.example', 'https://user:secret@calls.b.example/f/?q', keys);
  expect([found.endpoint, [...found.keys.keys()]]).toEqual(['https://calls.b.example/f', ['good']]);
});

test("a peer's features are those that it lists and this release knows, and none if it has no list", () => {
  const document = { domain: 'b.example', endpoint: 'https://b.example', versions: [1], keys: [] };
  const features = (listed?: string[]) => [
    ...parseDiscoveryDocument('b.example', { ...document, features: listed }).features,
  ];
  expect([features(['holograms', 'tolerant_links']), features()]).toEqual([['tolerant_links'], []]);
});
