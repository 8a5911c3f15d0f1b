import { afterEach, expect, test, vi } from 'vitest';
import { pathOfLink } from './meeting-address.ts';

vi.hoisted(() => vi.stubGlobal('document', { baseURI: 'https://calls.example.com/' }));
afterEach(() => void vi.unstubAllGlobals());

test.for([
  ['https://calls.example.com/m/1a2b', '/m/1a2b'],
  ['Other.example:8443/m/1a2b', '/m/1a2b@other.example:8443'],
  ['https://calls.example.com/meet/m/1a2b?from=/m/mail', '/m/1a2b'],
  ['https://other.example/apps/meet/m/1a2b/', '/m/1a2b@other.example'],
  ['https://[oops/m/1a2b', undefined],
  ['not a link', undefined],
] as const)('with no URL.canParse, as in Safari 16, the pasted link %s leads to %s', ([link, path]) => {
  vi.stubGlobal('location', { host: 'calls.example.com' });
  vi.stubGlobal('URL', Object.assign(class extends URL {}, { canParse: undefined }));
  expect(pathOfLink(link)).toBe(path);
});
