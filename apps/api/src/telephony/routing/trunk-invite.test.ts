import { expect, test } from 'vitest';
import { proxyOf } from './trunk-invite.js';

test.for([
  ['sips:carrier.example', 'sip:sbc.example', 'sip:sbc.example;transport=tls'],
  ['sip:carrier.example;transport=tls', 'sip:sbc.example:5071', 'sip:sbc.example:5071;transport=tls'],
  ['sip:carrier.example;transport=tls', 'sip:10.0.0.2;transport=udp', 'sip:10.0.0.2;transport=udp'],
  ['sip:carrier.example', 'sip:sbc.example', 'sip:sbc.example'],
  ['sips:carrier.example', null, undefined],
] as const)('a trunk to %s with the proxy %s sends to %s', ([uri, outboundProxy, expected]) => {
  expect(proxyOf({ uri, outboundProxy })).toBe(expected);
});
