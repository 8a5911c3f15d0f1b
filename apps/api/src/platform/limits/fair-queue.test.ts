import { LIMITS } from '@carillon/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FairQueue } from './fair-queue.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const fairQueue = new FairQueue();
  const inside: { who: string; release: () => void }[] = [];
  return {
    fairQueue,
    who: () => inside.map(({ who }) => who),
    ask: async (account: string, client: string, count = 1) => {
      for (let one = 0; one < count; one++)
        void fairQueue
          .acquire(account, client, 0)
          .then((release) => inside.push({ who: `${account} ${client}`, release }));
      await vi.advanceTimersByTimeAsync(0);
    },
    finishOne: async () => {
      inside.shift()!.release();
      await vi.advanceTimersByTimeAsync(0);
    },
  };
}

test("one client's flood runs two at a time, and another client goes straight in", async () => {
  const { ask: request, who } = setUp();
  await request('a', 'loud', 500);
  await request('a', 'quiet');
  expect(who()).toEqual(['a loud', 'a loud', 'a quiet']);
});

test("one account's flood leaves slots for another's, and with none left that one waits for a release or two", async () => {
  const { ask: request, who, finishOne } = setUp();
  for (const account of ['a', 'b'])
    for (let client = 0; client < 50; client++) await request(account, String(client), 10);
  expect(who().filter((name) => name.startsWith('b'))).toHaveLength(4);
  await request('c', 'quiet');
  for (let round = 0; round < 3; round++) await finishOne();
  expect(who()).toContain('c quiet');
});

test("a flood makes room while another account's request runs, but not for a sign-in", async () => {
  const { ask: request, who, finishOne } = setUp();
  const flooding = () => who().filter((name) => name.startsWith('a')).length;
  for (let client = 0; client < 50; client++) await request('a', String(client), 10);
  await request('', 'signing in');
  await finishOne();
  expect(flooding()).toBe(12);
  await request('b', 'quiet');
  for (let round = 0; round < 10; round++) await finishOne();
  expect(flooding()).toBe(4);
  while (who().includes('b quiet')) await finishOne();
  expect(flooding()).toBe(12);
});

test('a request that waits on something slow gives up its slot', async () => {
  const { ask: request, who } = setUp();
  await request('a', 'slow', 4);
  await vi.advanceTimersByTimeAsync(100);
  expect(who()).toHaveLength(4);
});

test('too much waiting is refused, but not to a client that has sent nothing', async () => {
  const { fairQueue, ask: request } = setUp();
  await request('a', 'loud', LIMITS.requestsWaitingOfOneClient + 2);
  expect(() => fairQueue.acquire('a', 'loud', 0)).toThrow('Too many requests');
  await request('a', 'large', 2);
  void fairQueue.acquire('a', 'large', LIMITS.bytesWaiting);
  expect(() => fairQueue.acquire('a', 'large', 1)).toThrow('Too many requests');
  expect(await fairQueue.acquire('a', 'quiet', 100)).toBeTypeOf('function');
});
