import { expect, test } from 'vitest';
import { isReserved, reservesEveryIdentity } from './reserved-names.js';

const ANY_DOMAIN = {
  CARILLON_OIDC_ISSUER: 'https://id.example.com',
  CARILLON_OIDC_IDENTITY_CLAIM: 'email',
  CARILLON_OIDC_EMAIL_DOMAINS: [] as string[],
};
const ONE_DOMAIN = { ...ANY_DOMAIN, CARILLON_OIDC_EMAIL_DOMAINS: ['mail.example'] };

test.for([
  ['the address', 'boss@mail.example'],
  ['capitals', 'Boss@MAIL.EXAMPLE'],
  ['Cyrillic letters', 'boss@m\u0430il.\u0435xample'],
  ['a Greek capital', 'BOSS@\u039cAIL.EXAMPLE'],
  ['full-width signs', 'boss\uff20mail\uff0eexample'],
  ['rn for m, and a digit for l', 'boss@rnai1.example'],
  ['an accent', 'boss@m\u00e1il.example'],
  ['an unseen character', 'boss@ma\u200bil.example'],
  ['spaces', 'boss @ mail.example'],
  ['text that is shown backwards', '\u202eelpmaxe.liam@ssob'],
  ['an address within a name', 'The Boss <boss@mail.example>'],
])('%s is reserved', ([, text]) => {
  expect(isReserved(ONE_DOMAIN, text!)).toBe(true);
});

test.for(['boss', 'Zoë Müller', 'ليلى', 'boss@elsewhere.example', 'Ada @ home'])('%s is free', (text) => {
  expect(isReserved(ONE_DOMAIN, text)).toBe(false);
});

test('every address is reserved unless the domains limit the claim, and none without single sign-on', () => {
  const settings = [
    ANY_DOMAIN,
    { ...ONE_DOMAIN, CARILLON_OIDC_IDENTITY_CLAIM: 'upn' },
    { ...ANY_DOMAIN, CARILLON_OIDC_ISSUER: undefined },
  ];
  expect(settings.map((each) => isReserved(each, 'boss@elsewhere.example'))).toEqual([true, true, false]);
  expect(isReserved(ANY_DOMAIN, 'Ada @ home')).toBe(false);
});

test('a claim that can hold any username reserves them all', () => {
  const byUsername = { ...ANY_DOMAIN, CARILLON_OIDC_IDENTITY_CLAIM: 'preferred_username' };
  const settings = [byUsername, ANY_DOMAIN, { ...byUsername, CARILLON_OIDC_ISSUER: undefined }];
  expect(settings.map(reservesEveryIdentity)).toEqual([true, false, false]);
});
