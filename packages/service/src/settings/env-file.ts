import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { SettingsError } from './settings-error.js';

const MAX_BYTES = 1024 * 1024;

function decode(bytes: Buffer, path: string): string {
  let encoding = 'utf-8';
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) encoding = 'utf-16le';
  else if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) encoding = 'utf-16be';
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  // A legacy code page is harmless in a comment, but would silently corrupt a value.
  const line = text.split('\n').findIndex((row) => row.includes('\uFFFD') && !/^\s*#/.test(row));
  if (line >= 0) throw new SettingsError(`${path}, line ${line + 1}, is not UTF-8. Save the file as UTF-8.`);
  return text;
}

/** Accepts UTF-8 or UTF-16, with any line ends. A missing file counts as empty. */
export function readEnvFile(path: string): Record<string, string | undefined> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
    throw new SettingsError(`${path} cannot be read: ${(error as Error).message}`);
  }
  if (bytes.length > MAX_BYTES) throw new SettingsError(`${path} is larger than 1 MB.`);

  const text = decode(bytes, path);
  // `parseEnv` skips a line with no "=", which would silently leave the default in force.
  const broken = text
    .split('\n')
    .findIndex((row) => /^\s*(CARILLON_|DATABASE_URL|NATS_URL)\w*(?![\w]|\s*=)/i.test(row));
  if (broken >= 0) throw new SettingsError(`${path}, line ${broken + 1}, should read NAME=value.`);

  const entries = Object.entries(parseEnv(text.replace(/^[^\S\n]+/gm, '')));
  return Object.fromEntries(entries.map(([name, value]) => [name.trim().toUpperCase(), value]));
}
