import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readEnvFile } from './env-file.js';
import { parseSettings } from './load.js';

function fromFile(bytes: string | Buffer) {
  const folder = mkdtempSync(join(tmpdir(), 'carillon-env-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, '.env'), bytes);
  return parseSettings(readEnvFile(join(folder, '.env')));
}

test('the defaults are those of the contract', () => {
  expect(parseSettings({})).toMatchObject({
    CARILLON_PORT: 8080,
    CARILLON_HOST: '127.0.0.1',
    CARILLON_SFU_NODES: 1,
    CARILLON_KEEP_ALIVE_PERIOD_SEC: 5,
    CARILLON_MEMBER_LIFESPAN_SEC: 15,
    CARILLON_CALL_LIFESPAN_SEC: 30,
    CARILLON_CLEANER_SEC: 2,
    CARILLON_RING_TIMEOUT_SEC: 30,
    CARILLON_TURN_URLS: [],
  });
});

test('the environment wins over the file, and a blank value is unset', () => {
  const settings = parseSettings(
    { CARILLON_PORT: '1', CARILLON_REGION: 'eu' },
    { CARILLON_PORT: ' 2 ', CARILLON_REGION: '', DATABASE_URL: '' },
  );
  expect([settings.CARILLON_PORT, settings.CARILLON_REGION, settings.DATABASE_URL]).toEqual([
    2,
    'eu',
    undefined,
  ]);
});

test.for([
  [{ CARILLON_PORT: '80a' }, 'CARILLON_PORT must be a whole number from 1 to 65535, not "80a".'],
  [{ CARILLON_RING_TIMEOUT_SEC: '-1' }, /^CARILLON_RING_TIMEOUT_SEC must be a number of seconds/],
  [{ CARILLON_RTC_PORTS: '9-1' }, /^CARILLON_RTC_PORTS must be two ports/],
  [
    { CARILLON_OUTBOUND_ALLOW: '10.0.0.0/8, intranet' },
    /^CARILLON_OUTBOUND_ALLOW must be addresses or ranges/,
  ],
  [
    { CARILLON_KEEP_ALIVE_PERIOD_SEC: '15' },
    /MEMBER_LIFESPAN_SEC \(15\) must be longer than CARILLON_KEEP_ALIVE_PERIOD_SEC \(15\)/,
  ],
  [
    { CARILLON_MEMBER_LIFESPAN_SEC: '31' },
    /CALL_LIFESPAN_SEC \(30\) must be at least CARILLON_MEMBER_LIFESPAN_SEC \(31\)/,
  ],
  [{ CARILLON_TURN_URLS: 'turn:relay.example' }, /needs CARILLON_TURN_SECRET/],
  [{ CARILLON_PUBLIC_URL: 'example.com/meet' }, /^CARILLON_PUBLIC_URL must be a URL such as/],
  [{ CARILLON_PUBLIC_URL: 'http://example.com/meet' }, /must start with https:/],
  [{ CARILLON_PUBLIC_URL: 'https://example.com/meet?x' }, /must have no user, query or fragment/],
  [{ CARILLON_PUBLIC_URL: 'https://example.com/a"b' }, /must have a path of letters/],
  [{ CARILLON_PUBLIC_URL: 'https://example.com/v1/calls' }, /starts with \/v1, which Carillon uses/],
  [
    { CARILLON_PUBLIC_URL: 'https://example.com/meet', CARILLON_DOMAIN: 'other.example' },
    /must be the host of/,
  ],
  [{ CARILLON_NATS_CREDS_FILE: 'user.creds' }, /need NATS_URL/],
  [{ CARILLON_NATS_CREDS_FILE: 'user.creds', CARILLON_NATS_NKEY_FILE: 'user.nk' }, /^Set only one of/],
] as const)('%j is refused by name', ([given, message]) => {
  expect(() => parseSettings(given)).toThrow(message);
});

test.for([
  'https://accounts.google.com',
  'https://login.microsoftonline.com/common/v2.0',
  'https://login.microsoftonline.com/Organizations/v2.0/.well-known/openid-configuration',
  'https://login.microsoftonline.com/consumers/v2.0',
  'https://login.microsoftonline.us/common',
])('the addresses of %s cannot be trusted', (CARILLON_OIDC_ISSUER) => {
  const given = {
    CARILLON_OIDC_ISSUER,
    CARILLON_OIDC_CLIENT_ID: 'id',
    CARILLON_OIDC_EMAIL_DOMAINS: 'example.com',
  };
  expect(parseSettings(given).CARILLON_OIDC_TRUST_EMAIL).toBe(false);
  expect(() => parseSettings({ ...given, CARILLON_OIDC_TRUST_EMAIL: 'true' })).toThrow(
    /needs an issuer of one organization/,
  );
});

test('a public URL gives the domain, however it is written', () => {
  expect(parseSettings({ CARILLON_PUBLIC_URL: ' HTTPS://Example.com:443/apps/Meet// ' })).toMatchObject({
    CARILLON_PUBLIC_URL: 'https://example.com/apps/Meet',
    CARILLON_DOMAIN: 'example.com',
  });
});

test('a refused URL is not repeated, since it may hold a password', () => {
  expect(() => parseSettings({ DATABASE_URL: 'mysql://app:hunter2@db' })).toThrow(
    /^DATABASE_URL must be a URL that starts with [a-z:/ ]+\.$/,
  );
});

const TEXT = 'CARILLON_PORT=9090\nCARILLON_TURN_SECRET=pä$s\n';

test.for([
  ['a byte-order mark and CRLF', `\uFEFF${TEXT.replaceAll('\n', '\r\n')}`],
  ['old Mac line ends', TEXT.replaceAll('\n', '\r')],
  ['UTF-16, as PowerShell writes it', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  [
    'export, quotes, spaces and comments',
    '# ours\n  export CARILLON_PORT = "9090" # web\n\tcarillon_turn_secret=\'pä$s\'',
  ],
] as const)('a .env file may have %s', ([, bytes]) => {
  expect(fromFile(bytes)).toMatchObject({ CARILLON_PORT: 9090, CARILLON_TURN_SECRET: 'pä$s' });
});

test.for([
  [Buffer.from(TEXT, 'latin1'), /line 2, is not UTF-8/],
  ['\nCARILLON_PORT: 9090', /line 2, should read NAME=value/],
] as const)('a .env file that would be misread is refused with its line (%#)', ([bytes, message]) => {
  expect(() => fromFile(bytes)).toThrow(message);
});

test('peers are read in any letter case and spacing, and a wrong list says what is wrong', () => {
  const read = (CARILLON_FEDERATION_PEERS: string, CARILLON_DOMAIN = 'a.example') =>
    parseSettings({ CARILLON_FEDERATION_PEERS, CARILLON_DOMAIN }).CARILLON_FEDERATION_PEERS;
  const sid = `AC${'f'.repeat(32)}`;
  expect(read(` B.Example ,, c.example:8443 = ${sid.toUpperCase()}, d.example:443,`)).toEqual([
    { domain: 'b.example' },
    { domain: 'c.example:8443', accountSid: sid },
    { domain: 'd.example' },
  ]);
  expect(read('localhost:8081', '')).toEqual([{ domain: 'localhost:8081' }]);
  for (const wrong of ['https://b.example', 'b.example c.example', 'b.example=SK1', 'b.example:99999'])
    expect(() => read(wrong)).toThrow(/must be domains with no scheme/);
  expect(() => read(`b.example, b.example=${sid}`)).toThrow(/two accounts/);
  expect(() => read('b.example', '')).toThrow(/needs CARILLON_DOMAIN/);
});
