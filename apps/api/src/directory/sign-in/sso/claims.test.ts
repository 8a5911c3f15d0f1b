import { expect, test } from 'vitest';
import { type Claims, identityIn, mergeClaims, type Trust, verifiedEmail } from './claims.js';

const TRUSTS: Trust[] = ['trusted', 'single-tenant', 'multi-tenant'];
const ADA = 'ada@example.com';

test.for<[Claims, Trust[]]>([
  [{ email_verified: true }, ['trusted', 'single-tenant']],
  [{ email_verified: 'true' }, ['trusted', 'single-tenant']],
  [{ xms_edov: true }, TRUSTS],
  [{ xms_edov: '1' }, TRUSTS],
  [{}, ['trusted']],
  [{ email_verified: null }, ['trusted']],
  [{ email_verified: false }, []],
  [{ email_verified: 'false' }, []],
  [{ email_verified: '' }, []],
  [{ xms_edov: false }, []],
  [{ email_verified: true, xms_edov: '0' }, []],
])('an address with %j is used from issuers that are %j', ([flags, expected]) => {
  const claims = { email: ' Ada@Example.com', ...flags };
  expect(TRUSTS.map((trust) => verifiedEmail(claims, trust))).toEqual(
    TRUSTS.map((trust) => (expected.includes(trust) ? ADA : undefined)),
  );
});

test.for<[string, Claims, Trust[]]>([
  ['oid', { oid: '7f3c' }, TRUSTS],
  ['nickname', { nickname: 'ada' }, ['trusted', 'single-tenant']],
  ['nickname', { nickname: 7 }, []],
  ['upn', { upn: ADA }, ['trusted']],
  ['upn', { upn: ADA, email: ADA, xms_edov: true }, TRUSTS],
  ['upn', { upn: ADA, email: ADA, xms_edov: false }, []],
  ['upn', { upn: ADA, email: 'eve@example.org', xms_edov: true }, ['trusted']],
])('%s of %j is an identity from issuers that are %j', ([claim, claims, expected]) => {
  expect(TRUSTS.map((trust) => identityIn(claims, claim, trust))).toEqual(
    TRUSTS.map((trust) => (expected.includes(trust) ? claims[claim] : undefined)),
  );
});

test.for<[Claims, Claims, string | undefined]>([
  [{}, { email: ADA, email_verified: true }, ADA],
  [{ email: ADA }, { email: ADA, email_verified: true }, ADA],
  [{ email: ADA }, { email: 'eve@example.org', email_verified: true }, undefined],
  [{ email_verified: true }, { email: ADA }, undefined],
  [{ email: ADA, email_verified: false }, { email: ADA, email_verified: true }, undefined],
])('an ID token of %j with a UserInfo of %j verifies %s', ([token, userInfo, expected]) => {
  expect(verifiedEmail(mergeClaims(token, userInfo), 'single-tenant')).toBe(expected);
});
