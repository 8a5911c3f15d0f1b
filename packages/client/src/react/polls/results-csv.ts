import type { Poll } from '../../calls/poll-list.js';
import type { Polls } from '../../calls/polls.js';
import type { CallText } from '../text.js';

/** Without it, Excel reads the file in the system's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Where a spreadsheet would start a formula. One that splits at semicolons or tabs ignores the quotes, so a cell can
 * also begin after those, and after a line break.
 */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Quoted as in RFC 4180, section 2. */
function cell(value: string | number): string {
  return typeof value === 'number'
    ? String(value)
    : `"${value.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}

export function hasResults({ options }: Poll): boolean {
  return options.every(({ votes }) => votes !== null);
}

/** A table of each option's votes and then, if any poll is named, one of who chose what. */
export async function resultsAsCsv(
  polls: Pick<Polls, 'all' | 'votes'>,
  { pollColumns: names }: Pick<CallText, 'pollColumns'>,
): Promise<string> {
  const totals: (string | number)[][] = [[names.question, names.option, names.votes]];
  const named: string[][] = [];
  for (const { id, question, options, anonymous } of polls.all.filter(hasResults)) {
    for (const { text, votes } of options) totals.push([question, text, votes ?? 0]);
    if (anonymous) continue;
    for await (const { voter, choices } of polls.votes(id)) {
      const identity = voter.domain ? `${voter.identity}@${voter.domain}` : voter.identity;
      for (const choice of choices) named.push([question, options[choice]?.text ?? '', voter.name, identity]);
    }
  }
  const heading = [names.question, names.option, names.name, names.identity];
  const rows = named.length > 0 ? [...totals, [], heading, ...named] : totals;
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(cell).join()}\r\n`).join('');
}
