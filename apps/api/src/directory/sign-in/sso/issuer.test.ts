import { expect, test } from 'vitest';
import { discoveryUrl, isMultiTenant, issuerOf, isExpectedIssuer } from './issuer.js';

const ENTRA = 'https://login.microsoftonline.com';
const GOOGLE = 'https://accounts.google.com';
const DOCUMENT = 'https://id.example/.well-known/openid-configuration';

test.for([
  [GOOGLE, GOOGLE, true],
  ['https://id.example/realm/', 'https://id.example/realm', true],
  ['https://id.example/realm', 'https://id.example/other', false],
  ['https://id.example', GOOGLE, false],
  ['https://id.example/common', `${ENTRA}/{tenantid}/v2.0`, false],
  [`${ENTRA}/common/v2.0`, `${ENTRA}/{tenantid}/v2.0`, true],
  [`${ENTRA}/example.com/v2.0`, `${ENTRA}/7f3c/v2.0`, true],
  [`${ENTRA}/7f3c`, 'https://sts.windows.net/7f3c/', true],
  ['https://example.b2clogin.com/example/policy/v2.0', 'https://example.b2clogin.com/7f3c/v2.0/', true],
  [DOCUMENT, 'https://other.example', true],
  [DOCUMENT, 'undefined', false],
] as const)('%s may answer as %s: %s', ([configured, discovered, expected]) => {
  expect(isExpectedIssuer(new URL(configured), discovered)).toBe(expected);
});

test.for(['https://id.example', 'https://id.example/', DOCUMENT])(
  '%s has its document found',
  (configured) => {
    expect(discoveryUrl(new URL(configured)).href).toBe(DOCUMENT);
  },
);

test('strangers have accounts in every tenant together, and in that of personal accounts', () => {
  const tenants = ['{tenantid}', '9188040d-6c67-4c5b-b112-36a304b66dad', '7f3c'];
  expect(tenants.map((tenant) => isMultiTenant(`${ENTRA}/${tenant}/v2.0`))).toEqual([true, true, false]);
});

test("Google's two spellings are one issuer, and no third is expected", () => {
  expect(issuerOf(GOOGLE, { iss: 'accounts.google.com' })).toEqual({
    issuer: GOOGLE,
    iss: 'accounts.google.com',
  });
  expect(issuerOf(GOOGLE, { iss: 'id.example' })).toEqual({ issuer: GOOGLE, iss: GOOGLE });
});
