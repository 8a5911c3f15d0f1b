// A backup is gzipped lines of UTF-8. Each is one JSON record, except for the rows that follow a `table` record: those are
// in the text format of COPY, and end with `\.`. docs/backup.md describes the records.
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { messageOf, OperatorError } from '../system/errors.js';
import { RELEASE } from '../system/release.js';

export const FORMAT = 1;
export const END_OF_ROWS = '\\.';
/** The data folder's files that are backed up. A restore refuses any other path. */
export const FILES = ['secret.key', 'nats/passwords.json', 'nats/port'] as const;
const LINE_LENGTH = 64 * 1024 * 1024;

const formatSchema = z.object({ carillon_backup: z.int(), release: z.string() });
const headerSchema = formatSchema.extend({
  time: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
});
const recordSchema = z.union([
  z.object({ file: z.enum(FILES), text: z.string() }),
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ event: z.string(), id: z.string(), subject: z.string().startsWith('carillon.events.') }),
  z.object({ end: z.literal(true) }),
]);

export type Header = z.infer<typeof headerSchema>;
export type BackupRecord = z.infer<typeof recordSchema>;
/** `rows` has a table's rows. Any that the caller does not read are skipped. */
export type Entry = BackupRecord & { rows: AsyncIterable<string> };

async function isGzip(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close());
  return buffer[0] === 0x1f && buffer[1] === 0x8b;
}

/** Not Node's readline, which also breaks at U+2028, which users' text can hold. */
async function* linesOf(path: string): AsyncGenerator<string, undefined> {
  const zipped = await isGzip(path);
  const file = createReadStream(path);
  // An error in either stream reaches the loop below.
  const text = zipped ? pipeline(file, createGunzip(), () => {}) : file;
  let rest = '';
  try {
    for await (const chunk of text.setEncoding('utf8')) {
      const lines = (rest + (chunk as string)).split('\n');
      rest = lines.pop()!;
      if (rest.length > LINE_LENGTH) throw new Error('a line is longer than 64 MB');
      yield* lines.map((line) => line.replace(/\r$/, ''));
    }
  } catch (cause) {
    throw new OperatorError(`${path} is damaged: ${messageOf(cause)}.`, { cause });
  }
}

/** The parser's own message would quote the line, which may hold secrets. */
function parse<T>(schema: z.ZodType<T>, line: string | undefined, message: string): T {
  try {
    return schema.parse(JSON.parse(line ?? ''));
  } catch (cause) {
    throw new OperatorError(message, { cause });
  }
}

export async function readHeader(path: string): Promise<Header> {
  const lines = linesOf(path);
  const { value } = await lines.next().finally(() => lines.return(undefined));
  const { carillon_backup, release } = parse(formatSchema, value, `${path} is not a Carillon backup.`);
  if (carillon_backup > FORMAT)
    throw new OperatorError(`${path} was written by a newer Carillon (${release}), and this is ${RELEASE}.`);
  return parse(headerSchema, value, `${path} is damaged.`);
}

/** Throws if the file is damaged or truncated. */
export async function* readEntries(path: string): AsyncGenerator<Entry> {
  const [lines, message] = [linesOf(path), `${path} is damaged or cut short.`];
  let inTable = false;
  async function* rows(): AsyncGenerator<string> {
    while (inTable) {
      const { value } = await lines.next();
      if (value === undefined) throw new OperatorError(message);
      inTable = value !== END_OF_ROWS;
      if (inTable) yield `${value}\n`;
    }
  }
  try {
    await lines.next();
    for (;;) {
      const record = parse(recordSchema, (await lines.next()).value, message);
      if ('end' in record) break;
      inTable = 'table' in record;
      yield { ...record, rows: rows() };
      for (const unread = rows(); !(await unread.next()).done;);
    }
    // Reading to the end makes gunzip verify its checksum.
    if (!(await lines.next()).done) throw new OperatorError(message);
  } finally {
    await lines.return(undefined);
  }
}
