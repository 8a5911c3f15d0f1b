import { z } from 'zod';
import { LIMITS } from '../limits.js';
import {
  choicesSchema,
  newPollFields,
  onePoll,
  onPoll,
  pollSchema,
  votesPage,
  votesPageFields,
} from '../model/poll.js';
import { emptySchema } from '../model/scalars.js';
import { inCall, request_id } from './calls.js';
import type { RpcDefinition } from './definition.js';

export const pollRpcs = {
  'polls.create': {
    summary: 'Asks everyone in a group call a question, in every breakout room. For the host.',
    access: 'member',
    args: inCall.extend({ ...newPollFields, request_id }),
    result: onePoll,
  },
  'polls.list': {
    summary: "Gets a call's polls, oldest first, each with your own vote.",
    access: 'member',
    args: inCall,
    result: z.object({
      polls: z.array(pollSchema.extend({ own_choices: choicesSchema })).max(LIMITS.pollsPerCall),
    }),
  },
  'polls.vote': {
    summary: 'Votes in an open poll, in place of your earlier vote. Empty `choices` withdraw it.',
    access: 'member',
    args: onPoll.extend({ choices: choicesSchema }),
    result: emptySchema,
  },
  'polls.votes': {
    summary:
      'Lists who voted for what, unless the poll is anonymous or its results are hidden. For the host.',
    access: 'member',
    args: onPoll.extend(votesPageFields),
    result: votesPage,
  },
  'polls.close': {
    summary: 'Ends the voting, and shows everyone the results. For the host.',
    access: 'member',
    args: onPoll,
    result: onePoll,
  },
  'polls.delete': {
    summary: 'Deletes a poll and its votes. For the host.',
    access: 'member',
    args: onPoll,
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
