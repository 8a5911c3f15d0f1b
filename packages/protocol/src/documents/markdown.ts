import { ERRORS } from '../errors.js';
import { CALL_EVENTS, VIEWER_EVENTS } from '../events.js';
import { FEATURES } from '../features.js';
import { LIMITS } from '../limits.js';
import { ROUTES } from '../rest/index.js';
import { RPC_ACCESS } from '../rpc/definition.js';
import { RPCS } from '../rpc/index.js';
import type { JsonSchema } from './json-schema.js';
import { schemaBundle } from './schema-bundle.js';

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n');
}

const code = (text: unknown): string => `\`${typeof text === 'string' ? text : JSON.stringify(text)}\``;

function typeOf(schema: JsonSchema): string {
  const name = schema.$ref?.split('/').at(-1);
  if (name) return `[${name}](#${name.toLowerCase()})`;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(typeOf).join(' or ');
  if (schema.enum) return schema.enum.map(code).join(', ');
  if (schema.type === 'array') return `list of ${typeOf(schema.items as JsonSchema)}`;
  if (schema.properties) return `{ ${Object.keys(schema.properties).map(code).join(', ')} }`;
  return schema.format ?? [schema.type ?? 'anything'].flat().join(' or ');
}

function fields(heading: string, { properties = {}, required = [] }: JsonSchema): string[] {
  const rows = (Object.entries(properties) as [string, JsonSchema][])
    .filter(([, field]) => field.const === undefined)
    .map(([name, field]) => {
      const description = field.description ?? field.anyOf?.[0]?.description;
      const notes = [description, field.default === undefined ? '' : `Default: ${code(field.default)}.`];
      return [
        code(required.includes(name) ? name : `${name}?`),
        typeOf(field),
        notes.filter(Boolean).join(' '),
      ];
    });
  return rows.length > 0 ? [table([heading, 'Type', 'Notes'], rows)] : [];
}

export function protocolReference(): string {
  const { $defs } = schemaBundle();
  const rpcs = Object.entries(RPCS).flatMap(([name, { summary, access, ...rest }]) => [
    `### ${name}`,
    `${summary} Access: ${code(access)}${'directory' in rest ? `, unless the token has ${code('directory: false')}` : ''}.`,
    ...fields('Argument', $defs[`${name}.args`] ?? {}),
    ...fields('Result', $defs[`${name}.result`] ?? {}),
  ]);
  const signals = ($defs['Signal']?.oneOf ?? []).flatMap((signal) => [
    `### ${String((signal.properties?.['event'] as JsonSchema | undefined)?.const)}`,
    signal.description ?? '',
    ...fields('Field', signal),
  ]);
  const objects = Object.entries($defs)
    .filter(([name]) => !name.includes('.') && name !== 'Signal')
    .sort(([a], [b]) => a.localeCompare(b))
    .flatMap(([name, schema]) => [
      `### ${name}`,
      schema.description ?? '',
      ...(schema.enum ? [typeOf(schema)] : fields('Field', schema)),
    ]);

  const pairs = (entries: Record<string, string | number>): string[][] =>
    Object.entries(entries).map(([name, text]) => [code(name), String(text)]);
  const parts = [
    '# Protocol reference',
    'Generated from `packages/protocol` by `npm run docs`. [The protocol](../protocol.md) explains how the parts fit.',
    '## RPCs',
    table(['Access', 'Who'], pairs(RPC_ACCESS)),
    ...rpcs,
    '## Events',
    'Each is a [CallEvent](#callevent) on a socket, and a [CloudEvent](#cloudevent) on NATS and in a webhook.',
    table(['Event', 'When'], pairs(CALL_EVENTS)),
    'These have a sequence of their own. Each is a [ViewerCloudEvent](#viewercloudevent) on NATS and in a webhook.',
    table(['Event', 'When'], pairs(VIEWER_EVENTS)),
    '## Signals',
    ...signals,
    '## REST',
    '[openapi.json](openapi.json) has the fields.',
    table(
      ['Route', 'Access', 'Does'],
      Object.values(ROUTES).map(({ method, path, access, summary }) => [
        code(`${method} ${path}`),
        access,
        summary,
      ]),
    ),
    '## Features',
    '`auth.hello` and `/.well-known/carillon` list these names in `features`.',
    table(['Feature', 'Meaning'], pairs(FEATURES)),
    '## Errors',
    table(
      ['Code', 'HTTP', 'Meaning'],
      Object.entries(ERRORS).map(([name, [status, meaning]]) => [code(name), String(status), meaning]),
    ),
    '## Limits',
    table(['Limit', 'Value'], pairs(LIMITS)),
    '## Objects',
    ...objects,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
