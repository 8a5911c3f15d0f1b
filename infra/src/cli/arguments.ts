import { InvalidArgumentError } from 'commander';

const UNIT_SECONDS: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** Seconds, from `90`, `90s`, `15m`, `2h` or `7d`. */
export function parseDuration(text: string): number {
  const [, count, unit = ''] = /^(\d{1,7}) ?([smhd]?)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!count) throw new InvalidArgumentError('Give seconds, or a time such as 15m or 2h.');
  return Number(count) * UNIT_SECONDS[unit]!;
}

/** An id becomes one token of a NATS subject, where dots, spaces and wildcards have meanings. */
export function parseId(text: string): string {
  if (!/^[\w-]+$/.test(text)) throw new InvalidArgumentError('An id has only letters, digits, - and _.');
  return text;
}

export function parseSid(prefix: 'AC' | 'SK'): (text: string) => string {
  return (text) => {
    const digits = new RegExp(`^${prefix}([\\da-f]{32})$`, 'i').exec(text.trim())?.[1];
    if (!digits) throw new InvalidArgumentError(`It is ${prefix} and 32 hex digits.`);
    return prefix + digits.toLowerCase();
  };
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 1 to 65535.');
}

export function parseWord(text: string): string {
  return text.trim().toLowerCase();
}

/** From `chat=false,share_screen`, where a bare name is true. A repeated flag adds to `earlier`. */
export function parseSwitches(text: string, earlier: Record<string, boolean> = {}): Record<string, boolean> {
  const switches = text.split(',').map((item): [string, boolean] => {
    const [, name, value] = /^([\w-]+)(?:\s*=\s*(true|false))?$/.exec(parseWord(item)) ?? [];
    if (!name) throw new InvalidArgumentError('Give name=true or name=false, with commas between them.');
    return [name.replaceAll('-', '_'), value !== 'false'];
  });
  return { ...earlier, ...Object.fromEntries(switches) };
}

export function parseCount(least: number, most: number): (text: string) => number {
  return (text) => {
    const digits = text.trim().replace(/(?<=\d)[,_ ](?=\d{3})/g, '');
    if (/^\d+$/.test(digits) && Number(digits) >= least && Number(digits) <= most) return Number(digits);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** With no slash at its end. */
export function parseUrl(text: string): string {
  const url = URL.parse(text.trim());
  if (!url || !/^https?:$/.test(url.protocol)) throw new InvalidArgumentError('Give an http or https URL.');
  return url.origin + url.pathname.replace(/\/+$/, '');
}
