import { z } from 'zod';
import {
  audienceTotalsSchema,
  oneQuestion,
  onQuestion,
  questionsPage,
  questionsPageFields,
  questionStateSchema,
  questionTextSchema,
  viewersPage,
  viewersPageFields,
} from '../model/audience.js';
import { inCall, request_id } from './calls.js';
import type { RpcDefinition } from './definition.js';

export const audienceRpcs = {
  'calls.viewers': {
    summary: "Lists or searches a call's audience, in the order that they joined. For the host.",
    access: 'member',
    args: inCall.extend(viewersPageFields),
    result: viewersPage,
  },
  'calls.audience': {
    summary: 'Gets the totals that `audience.updated` keeps current.',
    access: 'member',
    args: inCall,
    result: z.object({ totals: audienceTotalsSchema }),
  },
  'questions.ask': {
    summary: 'Asks a question in a group call. Everyone in the call can read it.',
    access: 'member',
    args: inCall.extend({
      text: questionTextSchema,
      anonymous: z
        .boolean()
        .default(false)
        .describe('Hides your name from everyone, hosts and the backend too.'),
      request_id,
    }),
    result: oneQuestion,
  },
  'questions.list': {
    summary: "Lists a call's questions.",
    access: 'member',
    args: inCall.extend(questionsPageFields),
    result: questionsPage,
  },
  'questions.vote': {
    summary: 'Votes for an open question, or withdraws the vote.',
    access: 'member',
    args: onQuestion.extend({ voted: z.boolean().default(true) }),
    result: oneQuestion,
  },
  'questions.update': {
    summary: 'Marks a question as answered, dismissed or open. For the host. Its author can dismiss it too.',
    access: 'member',
    args: onQuestion.extend({ state: questionStateSchema }),
    result: oneQuestion,
  },
} as const satisfies Record<string, RpcDefinition>;
