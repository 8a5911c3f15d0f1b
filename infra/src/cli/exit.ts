import { inspect } from 'node:util';

/** Flushes stdout and stderr first, because writes to a pipe can be asynchronous. */
export async function exit(code: number): Promise<never> {
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((done) => stream.write('', done));
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  process.exit(code);
}

// Matched by name, so that the packages that define them need not be loaded for `--help`.
const EXPLAINED = ['OperatorError', 'SettingsError', 'CarillonError'];

/** Prints only the message of an expected error or a failed system call. Anything else is a bug, and keeps its stack. */
export function fail(error: unknown): Promise<never> {
  const explained = error instanceof Error && (EXPLAINED.includes(error.name) || 'syscall' in error);
  process.stderr.write(`${explained ? error.message : inspect(error)}\n`);
  return exit(1);
}
