import { expect, test } from 'vitest';
import type { Poll } from '../../calls/poll-list.js';
import type { Vote } from '../../calls/polls.js';
import { pollText } from '../text/polls.js';
import { resultsAsCsv } from './results-csv.js';

const poll = (question: string, options: Record<string, number | null>, anonymous = true): Poll =>
  ({
    question,
    anonymous,
    options: Object.entries(options).map(([text, votes]) => ({ text, votes })),
  }) as unknown as Poll;

function csvOf(all: Poll[], listed: Vote[] = []): Promise<string> {
  async function* votes(): AsyncIterable<Vote> {
    yield* listed;
  }
  return resultsAsCsv({ all, votes }, pollText);
}

test('has the totals and then the named votes, and leaves out hidden results', async () => {
  const voter = { identity: 'zoe', domain: 'b.example', name: 'Zoë', guest: false };
  const polls = [
    poll('Say "when",\nplease', { Now: 1, Later: 1 }, false),
    poll('Secret', { Yes: 3 }),
    poll('Hidden', { Yes: null }),
  ];
  expect((await csvOf(polls, [{ voter, choices: [0, 1] }])).split('\r\n')).toEqual([
    '\uFEFF"Question","Option","Votes"',
    '"Say ""when"",\nplease","Now",1',
    '"Say ""when"",\nplease","Later",1',
    '"Secret","Yes",3',
    '',
    '"Question","Option","Name","Identity"',
    '"Say ""when"",\nplease","Now","Zoë","zoe@b.example"',
    '"Say ""when"",\nplease","Later","Zoë","zoe@b.example"',
    '',
  ]);
});

test.for([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['a;=1', "a;'=1"],
  ['a\n=1', "a\n'=1"],
  ['1+1=2', '1+1=2'],
] as const)('writes %j so that no spreadsheet runs it', async ([text, written]) => {
  expect(await csvOf([poll('Q', { [text]: 0 })])).toContain(`"Q","${written}",0`);
});
