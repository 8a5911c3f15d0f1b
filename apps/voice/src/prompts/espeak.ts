import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const DEADLINE_MS = 20_000;
const MAX_BYTES = 32 * 1024 * 1024;

/** Twilio's codes for which espeak-ng has another name. */
const RENAMED: Record<string, string> = {
  arb: 'ar',
  zh: 'cmn',
  'zh-hk': 'yue',
  'es-mx': 'es-419',
  'es-us': 'es-419',
};

/** The names to try for a language such as `pt-BR`, the most exact first. */
export function voicesFor(language: string): string[] {
  const exact = language.toLowerCase();
  const names = [exact, exact.split('-')[0] ?? ''].map((name) => RENAMED[name] ?? name);
  return [...new Set(names)].filter((name) => /^[a-z]{2,3}(-[a-z\d]{2,8})?$/.test(name));
}

/** Returns a WAV file. The text goes to standard input, so that it cannot be read as an option. */
export async function speakWithEspeak(
  program: string,
  text: string,
  language: string,
  male: boolean,
): Promise<Buffer> {
  for (const voice of voicesFor(language)) {
    const running = promisify(execFile)(
      program,
      ['-v', male ? voice : `${voice}+f3`, '-b', '1', '--stdin', '--stdout'],
      {
        encoding: 'buffer',
        timeout: DEADLINE_MS,
        maxBuffer: MAX_BYTES,
      },
    );
    // If the program exits before reading its input, `running` rejects too.
    running.child.stdin?.on('error', () => {}).end(text);
    try {
      return (await running).stdout;
    } catch (cause) {
      const { code } = cause as { code?: unknown };
      if (code === 'ENOENT') throw new Error('espeak-ng is not installed on the voice node', { cause });
      if (code !== 1) throw new Error('espeak-ng failed', { cause });
    }
  }
  throw new Error('espeak-ng has no such voice');
}
