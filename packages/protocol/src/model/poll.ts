import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { bounded, idSchema, nextCursorSchema, timeSchema } from './scalars.js';
import { personSchema } from './user.js';

const questionSchema = bounded(z.string().trim().min(1), LIMITS.pollQuestionLength);
const optionSchema = bounded(z.string().trim().min(1), LIMITS.pollOptionLength);
const countSchema = z.int32().min(0);

const allDiffer = (values: unknown[]): boolean => new Set(values).size === values.length;

const multiple = z.boolean().describe('Whether a vote can have several options.');
const anonymous = z.boolean().describe('If not, hosts and the backend can list who voted for what.');
const live_results = z
  .boolean()
  .describe('If not, the totals and the voters are hidden from everyone until the poll closes.');

export const choicesSchema = z
  .array(z.int32().min(0))
  .max(LIMITS.optionsPerPoll)
  .refine(allDiffer, 'must name each option once')
  .describe("Positions in the poll's `options`, from 0.");

export const pollSchema = z
  .object({
    id: idSchema,
    question: questionSchema,
    options: z
      .array(
        z.object({
          text: optionSchema,
          votes: countSchema.nullable().describe('Null while the results are hidden.'),
        }),
      )
      .max(LIMITS.optionsPerPoll),
    multiple,
    anonymous,
    live_results,
    voter_count: countSchema.describe('While the poll is open, the totals can be a second behind.'),
    created_at: timeSchema,
    closed_at: timeSchema.nullable(),
    revision: countSchema.describe('Of two copies of a poll, the one with the higher revision is newer.'),
  })
  .meta({ id: 'Poll' });

export const voteSchema = z.object({ voter: personSchema, choices: choicesSchema }).meta({ id: 'Vote' });

export const newPollFields = {
  question: questionSchema,
  options: z
    .array(optionSchema)
    .min(2)
    .max(LIMITS.optionsPerPoll)
    .refine((options) => allDiffer(options.map((text) => text.normalize())), 'must all differ'),
  multiple: multiple.default(false),
  anonymous: anonymous.default(false),
  live_results: live_results.default(true),
};

export const votesPageFields = {
  limit: z.coerce
    .number<number | string>()
    .int()
    .min(1)
    .max(LIMITS.votesPerPage)
    .default(LIMITS.votesPerPage),
  cursor: idSchema.nullish().describe('The `next_cursor` of the previous page.'),
};

export const onPoll = z.object({ call_id: idSchema, poll_id: idSchema });
export const onePoll = z.object({ poll: pollSchema });
export const votesPage = z.object({ votes: z.array(voteSchema), next_cursor: nextCursorSchema });

export const pollSignals = [
  z
    .object({ event: z.literal('poll.updated'), call_id: idSchema, poll: pollSchema })
    .describe('A poll was opened or closed, or its totals changed. New totals come at most twice a second.'),
  onPoll.extend({ event: z.literal('poll.deleted') }).describe('A poll was deleted.'),
  onPoll
    .extend({ event: z.literal('poll.voted'), choices: choicesSchema })
    .describe('You voted on another device.'),
] as const;

export type Poll = z.infer<typeof pollSchema>;
export type Vote = z.infer<typeof voteSchema>;
