import { expect, test } from 'vitest';
import { checkAnnouncedAddress } from './address.js';

test.for([
  ['127.0.0.1', '127.0.0.1', 'ok'],
  ['127.0.0.1', '192.168.1.4', 'fail'],
  ['192.168.1.5', '192.168.1.4', 'ok'],
  ['10.0.0.5', '93.184.216.34', 'fail'],
  ['93.184.216.35', '93.184.216.34', 'ok'],
])('an SFU at %s, for a site at %s, gets %s', ([announced, site, status]) => {
  expect(checkAnnouncedAddress('a', announced!, site!).status).toBe(status);
});
