import { LIMITS, type RpcInput } from '@carillon/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { lastTotals, webinar } from '../support/webinar.ts';
import type { Wire } from '../support/wire.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

async function scene() {
  const { host, call_id, join, version } = await webinar(fleet);
  const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
  const ask = async (wire: Wire, text: string, more: Partial<RpcInput<'questions.ask'>> = {}) => {
    const { question } = await wire.rpc('questions.ask', { call_id, text, ...more });
    return { call_id, question_id: question.id };
  };
  const list = async (wire: Wire, query: Partial<RpcInput<'questions.list'>> = {}) =>
    (await wire.rpc('questions.list', { call_id, ...query })).questions;
  return { host, ada, ben, call_id, version, ask, list };
}

const textsOf = (questions: { text: string }[]) => questions.map(({ text }) => text);

test('a question is read by everyone, and is counted in the totals with no new version', async () => {
  const { host, ada, ben, version, ask, list } = await scene();
  const before = await version();
  await ask(ada, '  Why?  ');
  const question = { text: 'Why?', state: 'open', votes: 0, author: { identity: ada.identity } };
  expect(await list(ada)).toMatchObject([{ ...question, own: true }]);
  for (const wire of [host, ben]) {
    expect(await list(wire)).toMatchObject([{ ...question, own: false }]);
    await expect.poll(() => lastTotals(wire)?.question_count).toBe(1);
  }
  expect(await version()).toBe(before);
});

test('an anonymous question has no author, for a host and the backend too', async () => {
  const { host, ada, call_id, ask, list } = await scene();
  await ask(ada, 'Why?', { anonymous: true });
  expect(await list(ada)).toMatchObject([{ author: null, own: true }]);
  expect(await list(host)).toMatchObject([{ author: null, own: false }]);
  expect((await fleet.tenant.rest('listQuestions', { call_id })).questions).toMatchObject([{ author: null }]);
});

test('a vote counts once, can be withdrawn, and raises the revision', async () => {
  const { host, ada, ben, ask, list } = await scene();
  const asked = await ask(ada, 'Why?');
  await Promise.all([ben, ben, ben, host].map((wire) => wire.rpc('questions.vote', asked)));
  expect([await list(ben), await list(ada)]).toMatchObject([
    [{ votes: 2, voted: true }],
    [{ votes: 2, voted: false }],
  ]);
  const { questions_revision } = (await ada.rpc('calls.audience', asked)).totals;
  for (let repeat = 0; repeat < 2; repeat++)
    expect((await ben.rpc('questions.vote', { ...asked, voted: false })).question).toMatchObject({
      votes: 1,
      voted: false,
    });
  await expect.poll(() => lastTotals(ada)?.questions_revision).toBe(questions_revision + 1);
});

test('questions are paged by votes and then by age, or newest first', async () => {
  const { host, ada, ben, call_id, ask } = await scene();
  const asked = [await ask(ada, 'a'), await ask(ada, 'b'), await ask(ben, 'c'), await ask(ben, 'd')];
  for (const wire of [host, ada]) await wire.rpc('questions.vote', asked[2]!);
  await host.rpc('questions.vote', asked[3]!);
  const paged = async (order: 'votes' | 'newest') => {
    const first = await ada.rpc('questions.list', { call_id, order, limit: 3 });
    const second = await ada.rpc('questions.list', { call_id, order, limit: 3, cursor: first.next_cursor });
    return [textsOf(first.questions), textsOf(second.questions), second.next_cursor];
  };
  expect(await paged('votes')).toEqual([['c', 'd', 'a'], ['b'], null]);
  expect(await paged('newest')).toEqual([['d', 'c', 'b'], ['a'], null]);
});

test('a host marks a question, its author can only dismiss it, and only hosts list the dismissed', async () => {
  const { host, ada, ben, call_id, ask, list } = await scene();
  const [first, second] = [await ask(ada, 'first'), await ask(ada, 'second')];
  const mark = (wire: Wire, asked: object, state: string) =>
    wire.outcome('questions.update', { ...asked, state });
  expect([await mark(ada, first, 'answered'), await mark(ben, first, 'dismissed')]).toEqual([
    'forbidden',
    'forbidden',
  ]);
  expect([await mark(host, first, 'answered'), await mark(ada, second, 'dismissed')]).toEqual(['ok', 'ok']);
  expect([await list(ben), textsOf(await list(ben, { state: 'answered' }))]).toEqual([[], ['first']]);
  expect(await ben.outcome('questions.vote', first)).toBe('conflict');
  expect(await ada.outcome('questions.list', { call_id, state: 'dismissed' })).toBe('forbidden');
  expect(textsOf(await list(host, { state: 'dismissed' }))).toEqual(['second']);

  expect(await mark(ada, second, 'open')).toBe('forbidden');
  await fleet.tenant.rest('updateQuestion', { ...second, state: 'open' });
  expect(textsOf(await list(ben))).toEqual(['second']);
});

test('a question belongs to its call, and the backend can list it after the end', async () => {
  const [one, other] = await Promise.all([scene(), scene()]);
  const asked = await one.ask(one.ada, 'Why?');
  const misplaced = { ...asked, call_id: other.call_id, state: 'dismissed' };
  for (const name of ['questions.vote', 'questions.update'])
    expect(await other.host.outcome(name, misplaced)).toBe('not_found');
  await one.host.rpc('calls.end', asked);
  expect(await one.ada.outcome('questions.ask', { ...asked, text: 'Late' })).toBe('not_joined');
  expect((await fleet.tenant.rest('listQuestions', { call_id: one.call_id })).questions).toMatchObject([
    { text: 'Why?', state: 'open', votes: 0 },
  ]);
});

test('a user asks a few a minute, even all at once, and a repeat is not another', async () => {
  const { ada, ben, call_id, ask, list } = await scene();
  const request_id = crypto.randomUUID();
  const first = await ask(ada, 'first', { request_id });
  const outcomes = await Promise.all(
    Array.from({ length: LIMITS.questionsPerMin }, () =>
      ada.outcome('questions.ask', { call_id, text: 'more' }),
    ),
  );
  expect(outcomes.filter((outcome) => outcome !== 'ok')).toEqual(['limit_exceeded']);
  expect(await ask(ada, 'first', { request_id })).toEqual(first);
  expect(await list(ben)).toHaveLength(LIMITS.questionsPerMin);

  await fleet.sql("UPDATE questions SET asked_at = asked_at - interval '61 s' WHERE call_id = $1", [call_id]);
  expect(await ada.outcome('questions.ask', { call_id, text: 'later' })).toBe('ok');
});

test("a question's length, a call's questions and a user's requests are limited", async () => {
  const { host, ada, ben, call_id, ask } = await scene();
  for (const text of [' ', 'x'.repeat(LIMITS.questionLength + 1)])
    expect(await ada.outcome('questions.ask', { call_id, text })).toBe('invalid_argument');
  await ask(ada, 'x'.repeat(LIMITS.questionLength));

  const outcomes = await Promise.all(
    Array.from({ length: LIMITS.questionRequestsPer10Sec + 1 }, () =>
      ben.outcome('questions.list', { call_id }),
    ),
  );
  expect(outcomes.filter((outcome) => outcome !== 'ok')).toEqual(['rate_limited']);

  await fleet.sql(
    `INSERT INTO questions (id, call_id, author_id, author_name, anonymous, text)
     SELECT gen_random_uuid(), call_id, author_id, author_name, false, 'Again' FROM questions, generate_series(3, $2::int)
     WHERE call_id = $1`,
    [call_id, LIMITS.questionsPerCall],
  );
  await ask(host, 'The last');
  expect((await host.send('questions.ask', { call_id, text: 'One more' })).error).toMatchObject({
    code: 'limit_exceeded',
    message: expect.stringContaining(String(LIMITS.questionsPerCall)),
  });
});

test('a direct call has no questions', async () => {
  const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
  const call_id = await ada.ring(ben.identity);
  await ben.rpc('calls.join', { call_id });
  expect(await ada.outcome('questions.ask', { call_id, text: 'Why?' })).toBe('conflict');
});
