import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { memberSchema } from './call.js';
import { bounded, idSchema, pageFields, querySchema, timeSchema } from './scalars.js';
import { personSchema } from './user.js';

const countSchema = z.int32().min(0);

const listCursorSchema = z
  .string()
  .regex(/^\d{1,15}_[0-9a-f-]{36}$/, 'must be the next_cursor of the previous page');
const listPageFields = {
  limit: pageFields.limit,
  cursor: listCursorSchema.nullish().describe('The `next_cursor` of the previous page.'),
};
const next_cursor = listCursorSchema.nullable().describe('Null on the last page.');

export const viewersPageFields = {
  query: querySchema.optional().describe('Parts of a name or an identity, in any order and letter case.'),
  hands: z
    .union([z.boolean(), z.stringbool()])
    .default(false)
    .describe('Only those whose hand is raised, in the order that they raised it.'),
  ...listPageFields,
};

export const viewersPage = z.object({ viewers: z.array(memberSchema), next_cursor });

export const audienceTotalsSchema = z
  .object({
    viewer_count: countSchema.describe('The audience alone.'),
    hand_count: countSchema.describe('Its raised hands.'),
    question_count: countSchema.describe('Open questions.'),
    questions_revision: countSchema.describe('It rises when a question, its state or its votes change.'),
  })
  .meta({ id: 'AudienceTotals' });

export const questionStateSchema = z.enum(['open', 'answered', 'dismissed']);
export const questionTextSchema = bounded(z.string().trim().min(1), LIMITS.questionLength);

export const questionSchema = z
  .object({
    id: idSchema,
    text: z.string(),
    author: personSchema.nullable().describe('Null if it was asked anonymously.'),
    state: questionStateSchema,
    votes: countSchema,
    asked_at: timeSchema,
    own: z.boolean().describe('Whether you asked it.'),
    voted: z.boolean().describe('Whether you voted for it.'),
  })
  .meta({ id: 'Question' });

export const questionsPageFields = {
  state: questionStateSchema.default('open').describe('Only hosts and the backend can list the dismissed.'),
  order: z.enum(['votes', 'newest']).default('votes'),
  ...listPageFields,
};

export const onQuestion = z.object({ call_id: idSchema, question_id: idSchema });
export const oneQuestion = z.object({ question: questionSchema });
export const questionsPage = z.object({ questions: z.array(questionSchema), next_cursor });

export const audienceSignals = [
  z
    .object({
      event: z.literal('audience.updated'),
      call_id: idSchema,
      totals: audienceTotalsSchema,
      reactions: z.record(z.string(), countSchema).describe("The audience's reactions since the last one."),
    })
    .describe(
      'The audience or the questions changed. It comes at most twice a second, and less often to a large audience.',
    ),
  z
    .object({ event: z.literal('viewer.updated'), call_id: idSchema, version: z.int(), member: memberSchema })
    .describe(
      'Your own entry as a viewer changed. That raises no version, and so is no event. An event about you with a later `version` outranks it.',
    ),
] as const;

export type AudienceTotals = z.infer<typeof audienceTotalsSchema>;
export type Question = z.infer<typeof questionSchema>;
export type QuestionState = z.infer<typeof questionStateSchema>;
