import { z } from 'zod';
import {
  oneQuestion,
  onQuestion,
  questionsPage,
  questionsPageFields,
  questionStateSchema,
  viewersPage,
  viewersPageFields,
} from '../model/audience.js';
import { idSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

export const audienceRoutes = {
  listViewers: {
    summary: "Lists or searches a call's audience, in the order that they joined.",
    method: 'GET',
    path: '/v1/calls/:call_id/viewers',
    access: 'account',
    input: z.object({ call_id: idSchema, ...viewersPageFields }),
    output: viewersPage,
  },
  listQuestions: {
    summary: "Lists a call's questions, also after it has finished.",
    method: 'GET',
    path: '/v1/calls/:call_id/questions',
    access: 'account',
    input: z.object({ call_id: idSchema, ...questionsPageFields }),
    output: questionsPage,
  },
  updateQuestion: {
    summary: 'Marks a question as answered, dismissed or open.',
    method: 'PATCH',
    path: '/v1/calls/:call_id/questions/:question_id',
    access: 'account',
    input: onQuestion.extend({ state: questionStateSchema }),
    output: oneQuestion,
  },
} as const satisfies Record<string, RouteDefinition>;
