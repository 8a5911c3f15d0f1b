import { z } from 'zod';
import { newPollFields, onePoll, onPoll, pollSchema, votesPage, votesPageFields } from '../model/poll.js';
import { emptySchema, idSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';
import { requestIdField } from './directory.js';

export const pollRoutes = {
  createPoll: {
    summary: 'Asks everyone in a live call a question.',
    method: 'POST',
    path: '/v1/calls/:call_id/polls',
    access: 'account',
    input: z.object({ call_id: idSchema, ...newPollFields, request_id: requestIdField }),
    output: onePoll,
    status: 201,
  },
  listPolls: {
    summary: "Lists a call's polls, oldest first. They are closed when it finishes, and kept.",
    method: 'GET',
    path: '/v1/calls/:call_id/polls',
    access: 'account',
    input: z.object({ call_id: idSchema }),
    output: z.object({ polls: z.array(pollSchema) }),
  },
  listPollVotes: {
    summary: 'Lists who voted for what, unless the poll is anonymous or its results are hidden.',
    method: 'GET',
    path: '/v1/calls/:call_id/polls/:poll_id/votes',
    access: 'account',
    input: onPoll.extend(votesPageFields),
    output: votesPage,
  },
  closePoll: {
    summary: 'Ends the voting, and shows everyone the results.',
    method: 'POST',
    path: '/v1/calls/:call_id/polls/:poll_id/close',
    access: 'account',
    input: onPoll,
    output: onePoll,
  },
  deletePoll: {
    summary: 'Deletes a poll and its votes.',
    method: 'DELETE',
    path: '/v1/calls/:call_id/polls/:poll_id',
    access: 'account',
    input: onPoll,
    output: emptySchema,
  },
} as const satisfies Record<string, RouteDefinition>;
