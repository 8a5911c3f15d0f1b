import { parseSettings } from '@carillon/service';
import { expect, test } from 'vitest';
import { checkHttpsPort } from './turn.js';

const PUBLIC = parseSettings({ CARILLON_DOMAIN: 'calls.example.com' });

test.each([
  ['turns:calls.example.com:443?transport=tcp', false],
  ['TURNS:relay.example.com:443', false],
  ['turns:calls.example.com', true],
  ['turn:calls.example.com:443?transport=tcp', true],
])('with %s, a public deployment is warned of port 443: %s', (url, warned) => {
  const results = checkHttpsPort(['turn:calls.example.com:3478', url], PUBLIC);
  expect(results.map(({ status }) => status)).toEqual(warned ? ['warn'] : []);
});

test('a deployment on loopback needs no TURN on port 443', () => {
  expect(checkHttpsPort(['turn:127.0.0.1:3478'], parseSettings({}))).toEqual([]);
});
