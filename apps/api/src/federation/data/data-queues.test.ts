import { LIMITS } from '@carillon/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DataQueues } from './data-queues.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Queues whose peers answer when the test says. */
function queues() {
  const requests: { domain: string; topics: string[]; answer: (ok: boolean) => void }[] = [];
  const subject = new DataQueues(
    ({ domain }, messages) =>
      new Promise((answer) => requests.push({ domain, topics: messages.map(({ topic }) => topic), answer })),
  );
  const add = (topic: string, { domain = 'slow.example', id = 'link', json = '1' } = {}) =>
    subject.add({ domain, id }, { from: null, breakout_id: null, topic, json });
  const answerAll = async (ok = true) => {
    // The list grows as each answer lets the next request go.
    for (const request of requests) {
      request.answer(ok);
      await vi.advanceTimersByTimeAsync(0);
    }
  };
  return { requests, add, answerAll };
}

test("a peer that does not answer holds a bounded backlog over all its links, and delays no other's", async () => {
  const { requests, add, answerAll } = queues();
  const json = 'x'.repeat(LIMITS.dataBytes);
  const most = LIMITS.peerDataBacklogBytes / LIMITS.dataBytes;
  for (let index = 0; index < 2 * most; index++) void add(String(index), { id: String(index % 2), json });
  void add('other', { domain: 'quick.example', json });
  expect(requests.map(({ topics }) => topics)).toEqual([['0'], ['1'], ['other']]);

  await answerAll();
  const sent = requests.flatMap(({ topics }) => topics).filter((topic) => topic !== 'other');
  expect(sent.length).toBeLessThanOrEqual(most);
  expect(sent.length).toBeGreaterThan(0.99 * most);
  const even = sent.map(Number).filter((index) => index % 2 === 0);
  expect(even).toEqual(even.map((_, index) => 2 * index));
  expect(Math.max(...requests.map(({ topics }) => topics.length)) * json.length).toBeLessThan(
    LIMITS.bodyBytes,
  );

  void add('later', { json });
  expect(requests.at(-1)!.topics).toEqual(['later']);
});

test('what waited behind a failed request is dropped, and the next message is sent', async () => {
  const { requests, add, answerAll } = queues();
  const added = [add('first'), add('stale')];
  await answerAll(false);
  await Promise.all(added);
  void add('fresh');
  expect(requests.map(({ topics }) => topics)).toEqual([['first'], ['fresh']]);
});

test('a sender waits for a slow peer once', async () => {
  const { add } = queues();
  const waited = vi.fn<() => void>();
  void add('first').then(waited);
  await vi.advanceTimersByTimeAsync(499);
  expect(waited).toHaveBeenCalledTimes(0);
  await vi.advanceTimersByTimeAsync(1);
  await add('second').then(waited);
  expect(waited).toHaveBeenCalledTimes(2);
});
