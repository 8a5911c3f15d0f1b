import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './encoding.js';
import { readDocument } from './read-document.js';
import { TwimlError } from './verbs.js';

const source = {
  url: 'https://app.example/ivr/start?x=1',
  file: (url: string) => ({ is: 'file' as const, url }),
};
const read = (text: string) => readDocument(text, source);
const verbs = (inner: string) => read(`<Response>${inner}</Response>`);
const SAY = '<Response><Say>Café €5</Say></Response>';
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${SAY}`;
const windows = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');

test.for<[string, Buffer | string, string?]>([
  ['a byte-order mark', `\uFEFF${declared('UTF-8')}`],
  ['blank lines and a mark before the declaration', `\r\n \n\uFEFF${declared('UTF-8')}\n\n`],
  ['a comment before the declaration', `<!-- menu -->\n${declared('utf-8')}`],
  ['UTF-16', Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le')],
  ['UTF-16 with its big end first, and no mark', Buffer.from(SAY, 'utf16le').swap16()],
  ['UTF-8 that is declared as UTF-16', declared('utf-16')],
  ['UTF-8 that is labelled as Latin-1', SAY, 'text/html; charset=ISO-8859-1'],
  ['a declared code page', windows(declared('windows-1252')), 'text/xml; charset=utf-8'],
  ['a code page in the content type', windows(SAY), 'text/xml;charset="ISO-8859-1"'],
  ['a code page with no label', windows(SAY)],
  [
    'UTF-8 with a piece in a code page',
    Buffer.concat([Buffer.from('<Response><Say>Café '), windows('€5</Say></Response>')]),
  ],
  [
    'padding, comments and CDATA',
    '<Response>\n<Say>\n\t<![CDATA[Café]]> <!-- price -->\r\n &#8364;5  </Say></Response>',
  ],
  ['other letter case, and a namespace', '<response xmlns="urn:x"><SAY Loop=" 1 ">Café €5</SAY></response>'],
  ['a document type', `<!DOCTYPE Response>${SAY}`],
])('a document with %s reads as the plain one', ([, bytes, type = '']) => {
  expect(read(decodeText(Buffer.from(bytes), type))).toEqual(read(SAY));
  expect(read(SAY).verbs).toMatchObject([{ cue: { prompts: [{ text: 'Café €5' }] } }]);
});

test.for<[string, RegExp]>([
  ['\n\n<Response>\r\n<Say>a</say></Response>', /^Line 4, column 7: Missing end tag/],
  ['<Response><Redirect>/a?b=1&c=2</Redirect></Response>', /^Line 1, .*&amp;/],
  [
    '<!DOCTYPE a [<!ENTITY x SYSTEM "file:///etc/hostname">]><Response><Say>&x;</Say></Response>',
    /entity isn't defined/,
  ],
  ['<!DOCTYPE a [<!ENTITY x "y">]><Response><Say>&x;</Say></Response>', /entity isn't defined/],
  [`<Response><Say>${'<p>'.repeat(20)}${'</p>'.repeat(20)}</Say></Response>`, /more than 16 deep/],
  ['<a>'.repeat(60_000), /more than 16 deep/],
  ['<html><body/></html>', /<html> is the root/],
  ['<Response>\n<Play>file:///etc/hostname</Play></Response>', /^Line 2: <Play> text must be an http/],
  ['<Response><Dial> </Dial></Response>', /names nobody/],
  [`<Response><Dial>${'<Client>a</Client>'.repeat(11)}</Dial></Response>`, /more than 10 nouns/],
  ['<Response><Dial><Client>a</Client><Queue>b</Queue></Dial></Response>', /<Queue> must be the only noun/],
  [`<Response><Say>${'a'.repeat(5000)}</Say></Response>`, /more than 4096/],
])('what cannot be run is refused with its line and cause (%#)', ([text, cause]) => {
  expect(() => read(text)).toThrow(cause);
});

test('a wrong or unknown attribute is a warning, and a default stands in', () => {
  const {
    verbs: [dial],
    warnings,
  } = verbs(
    '\n<Dial timeout="2" record="yes" colour="red" action=" ../next "><Client>client:ada</Client></Dial>',
  );
  expect(dial).toMatchObject({
    timeoutMs: 5000,
    recording: null,
    action: { url: 'https://app.example/next', method: 'POST' },
    target: { nouns: [{ destination: { identity: 'ada' } }] },
  });
  expect(warnings.map(({ message }) => message.replace(/ (must|which).*/, ''))).toEqual([
    'Line 2: <Dial> record',
    'Line 2: <Dial> timeout',
    'Line 2: <Dial> has colour,',
  ]);
});

test('SSML gives its words and its breaks', () => {
  const ssml =
    'Code <say-as interpret-as="digits">42</say-as><break time="0.5s"/><emphasis>from <sub alias="World Wide Web">WWW</sub></emphasis>';
  expect(verbs(`<Say voice="Polly.Joanna">${ssml}</Say>`).verbs).toMatchObject([
    {
      cue: {
        prompts: [
          { text: 'Code 4 2', male: false },
          { is: 'silence', ms: 500 },
          { text: 'from World Wide Web' },
        ],
      },
    },
  ]);
});

test('any mixture of elements and attributes is read or refused, and what is read can be stored', async () => {
  const name = fc.constantFrom(
    ...'Say Play Pause Gather Record Dial Enqueue Redirect Hangup Client Conference Queue Application Parameter break x'.split(
      ' ',
    ),
  );
  const value = fc.constantFrom(
    '',
    '0',
    '-1',
    '1e9',
    '3.5',
    'true',
    'a b',
    '/x',
    'http://[',
    '#',
    '__proto__',
    'constructor',
  );
  const attribute = fc.constantFrom(
    ...'loop timeout action method length digits name value numDigits record time strength url waitUrl'.split(
      ' ',
    ),
  );
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        name,
        fc.dictionary(attribute, value, { maxKeys: 3 }),
        fc.array(fc.oneof({ maxDepth: 3 }, value, tie('element')), { maxLength: 2 }),
      )
      .map(
        ([tag, attributes, content]) =>
          `<${tag}${Object.entries(attributes)
            .map(([key, text]) => ` ${key}="${text}"`)
            .join('')}>${content.join('')}</${tag}>`,
      ),
  }));
  await fc.assert(
    fc.property(element, (inner) => {
      let document;
      try {
        document = verbs(inner);
      } catch (error) {
        expect(error).toBeInstanceOf(TwimlError);
        return;
      }
      expect(JSON.parse(JSON.stringify(document))).toEqual(document);
    }),
    { seed: 8, numRuns: 1500 },
  );
});

test('a document of too many verbs, or that grows too large once it is read, is refused', () => {
  expect(() => verbs('<Leave/>'.repeat(1001))).toThrow('has more than 1000 verbs');
  expect(() => verbs(`<Gather>${'<Pause/>'.repeat(10_000)}</Gather>`)).toThrow('is larger than 400 kB');
});
