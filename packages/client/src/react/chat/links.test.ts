import { expect, test } from 'vitest';
import { findLinks } from './links.js';

test.for([
  ['See https://example.com/a.', 'https://example.com/a'],
  ['Is it http://example.com/a?b=1&c=2#d?', 'http://example.com/a?b=1&c=2#d'],
  ['(https://example.com/Bell_(instrument))', 'https://example.com/Bell_(instrument)'],
  ['[plan](https://example.com/b), then', 'https://example.com/b'],
  ['"HTTPS://Example.com/A"', 'HTTPS://Example.com/A'],
  ['«https://example.com/é»', 'https://example.com/é'],
  ['www.example.dev/x!', 'www.example.dev/x'],
  ['one\nhttp://localhost:3000/m/x\ntwo', 'http://localhost:3000/m/x'],
  ['https://example.com/@ben', 'https://example.com/@ben'],
  ['请看https://example.com/a。谢谢', 'https://example.com/a'],
  ['انظر https://example.com/a، ثم', 'https://example.com/a'],
  ['https://example.com/\u202egpj.exe', 'https://example.com/'],
  ['https://bank.example\u200b.other.example', 'https://bank.example'],
] as const)('in %j the link is %s', ([text, link]) => {
  const href = new URL(link.replace(/^www/, 'https://www')).href;
  const start = text.indexOf(link);
  expect(findLinks(text)).toEqual([{ start, end: start + link.length, href, label: link }]);
});

test.for([
  'javascript:alert(1)',
  'data:text/html,<b>',
  'ftp://example.com file:///etc/hosts //example.com',
  'notes.md example.com ben@example.com ben@www.example.com',
  'https://bank.example@other.example/',
  'https://ben:secret@example.com',
  'https:// www. awww.so',
])('%j has no link', (text) => {
  expect(findLinks(text)).toEqual([]);
});

test.for([
  ['https://\u0430pple.com/id', 'https://xn--pple-43d.com/id'],
  ['www.\uff45xample.com', 'https://www.example.com'],
  ['http://2130706433/a', 'http://127.0.0.1/a'],
] as const)('%s is shown with the host that it leads to', ([text, label]) => {
  expect(findLinks(text)).toMatchObject([{ label, href: new URL(label).href }]);
});

test('each of several addresses is found', () => {
  const labels = findLinks('www.a.example, https://www.b.example and http://c.example.').map(
    ({ label }) => label,
  );
  expect(labels).toEqual(['www.a.example', 'https://www.b.example', 'http://c.example']);
});
