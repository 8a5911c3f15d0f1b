import { styleText } from 'node:util';
import { z } from 'zod';

const recordSchema = z.looseObject({
  level: z.string(),
  time: z.iso.datetime(),
  msg: z.string().default(''),
  node: z.string().optional(),
  err: z.looseObject({ stack: z.string().optional(), message: z.string().optional() }).optional(),
});

const COLOURS: Record<string, 'red' | 'yellow' | 'gray'> = { fatal: 'red', error: 'red', warn: 'yellow' };

function parseRecord(line: string): z.infer<typeof recordSchema> | undefined {
  try {
    return recordSchema.safeParse(JSON.parse(line)).data;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Log fields hold what users typed, so terminal escapes are removed. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Formats a JSON log line for a terminal. Any other line only gets `source` as a prefix. */
export function formatLine(source: string, line: string): string {
  const record = parseRecord(line);
  if (!record) return `${source}: ${printable(line)}`;

  const { level, time, msg, node: _node, err, ...fields } = record;
  const details = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  const parts = [
    styleText('gray', new Date(time).toTimeString().slice(0, 8)),
    styleText(COLOURS[level] ?? 'gray', level.padEnd(5)),
    source.padEnd(8),
    printable([msg, ...details].join(' ')),
  ];
  return parts.join(' ') + (err ? `\n${printable(err.stack ?? err.message ?? '')}` : '');
}
