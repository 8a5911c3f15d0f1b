import type { Poll } from '@carillon/protocol';
import { expect, test, vi } from 'vitest';
import type { Connection } from '../connection/connection.js';
import { PollList } from './poll-list.js';

const poll = (id: string, revision: number, own_choices: number[] = []): Poll =>
  ({ id, revision, closed_at: null, own_choices }) as unknown as Poll;

test('a list or a signal that was overtaken undoes nothing', async () => {
  const reply = Promise.withResolvers<{ polls: Poll[] }>();
  const attempt = vi.fn(() => reply.promise);
  const list = new PollList({ attempt, hello: { features: ['polls'] } } as unknown as Connection, 'call');
  for (const id of ['a', 'b', 'gone']) list.update(poll(id, 1));
  list.catchUp();
  await vi.waitUntil(() => attempt.mock.calls.length > 0);

  list.update(poll('a', 3));
  list.update(poll('a', 2));
  list.setVote('a', [1]);
  list.remove('b');
  list.update(poll('c', 1));
  reply.resolve({ polls: [poll('a', 1, [0]), poll('b', 1)] });
  await expect
    .poll(() => list.all.map(({ id, revision, ownChoices }) => [id, revision, ownChoices]))
    .toEqual([
      ['a', 3, [1]],
      ['c', 1, []],
    ]);
});
