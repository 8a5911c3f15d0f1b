import { LIMITS } from '@carillon/protocol';
import { type Cue, digitsSchema, type Prompt } from '@carillon/protocol/internal';
import type { Element } from './element.js';
import { LONGEST_WAIT_SEC } from './verbs.js';

const MOST_LOOPS = 1000;
const LONGEST_BREAK_MS = 10_000;
const BREAKS_MS: Record<string, number> = {
  none: 0,
  'x-weak': 0,
  weak: 150,
  medium: 300,
  strong: 600,
  'x-strong': 1000,
};
/** Twilio's own two, and the men among the Polly and Google voices that it lists most often. */
const MALE =
  /^man$|\b(Matthew|Joey|Justin|Kevin|Stephen|Gregory|Brian|Arthur|Russell|Geraint|Hans|Daniel|Mathieu|Remi|Enrique|Miguel|Sergio|Giorgio|Ricardo|Takumi|Ruben)\b|en-US-\w+-[ABDIJ]$/i;

function breakMs({ fields }: Element): number {
  const [, amount, unit] = /^([\d.]+)\s*(ms|s)$/i.exec(fields.text('time') ?? '') ?? [];
  const timed = Number(amount) * (unit?.toLowerCase() === 's' ? 1000 : 1);
  const named = Object.entries(BREAKS_MS).find(([name]) => name === fields.text('strength'))?.[1];
  return Math.min(LONGEST_BREAK_MS, timed >= 0 ? timed : (named ?? 300));
}

/** SSML as words, and numbers for the breaks between them. Markup that only shapes the voice leaves its text. */
function flatten(element: Element): (string | number)[] {
  return element.content.flatMap((part): (string | number)[] => {
    if (typeof part === 'string') return [part];
    if (part.oneOf('break')) return [breakMs(part)];
    if (part.oneOf('sub')) return [part.fields.text('alias', LIMITS.sayLength) ?? part.text];
    if (part.oneOf('p', 's')) return [...flatten(part), 300];
    const spelt = /^(digits|characters|spell-out|telephone)$/i.test(part.fields.text('interpret-as') ?? '');
    return spelt ? [` ${part.text.replace(/[\p{L}\d]/gu, '$& ')}`] : flatten(part);
  });
}

function loopOf({ fields }: Element): number {
  return fields.count('loop', 0, MOST_LOOPS) ?? 1;
}

export function readSay(element: Element): Cue {
  const voice = element.fields.text('voice') || 'man';
  const language = element.fields.text('language') || /\b[a-z]{2,3}-[A-Z]{2}\b/.exec(voice)?.[0] || 'en';
  const prompts: Prompt[] = [];
  let length = 0;
  for (const part of flatten(element)) {
    const last = prompts.at(-1);
    if (typeof part === 'number') prompts.push({ is: 'silence', ms: part });
    else if (last?.is === 'speech') last.text += part;
    else prompts.push({ is: 'speech', text: part, male: MALE.test(voice), language });
  }
  for (const prompt of prompts)
    if (prompt.is === 'speech') length += (prompt.text = prompt.text.replace(/\s+/g, ' ').trim()).length;
  if (length > LIMITS.sayLength) element.fail(`has more than ${LIMITS.sayLength} characters`);
  return element.finish({
    prompts: prompts.filter((prompt) => prompt.is !== 'speech' || prompt.text),
    loop: loopOf(element),
  });
}

export function readPlay(element: Element): Cue {
  const { fields, text, reading } = element;
  const [given, url] = [fields.text('digits', Infinity), fields.url('text', text)];
  const digits = given ? digitsSchema.safeParse(given) : undefined;
  if (digits?.error) element.fail(`digits ${digits.error.issues[0]?.message}`);
  if (!digits && !url) element.fail('needs a URL or digits');
  const prompts: Prompt[] = [
    ...(digits ? [{ is: 'digits' as const, digits: digits.data }] : []),
    ...(url ? [reading.file(url)] : []),
  ];
  return element.finish({ prompts, loop: loopOf(element) });
}

export function readPause(element: Element): number {
  return element.finish(element.fields.ms('length', 0, LONGEST_WAIT_SEC) ?? 1000);
}
