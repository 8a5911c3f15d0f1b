// Polls are kept at the call's home. Send these only to a peer that lists the feature `polls`.
import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { choicesSchema, newPollFields, pollSchema, votesPage, votesPageFields } from '../model/poll.js';
import { emptySchema, handleSchema, identitySchema, idSchema } from '../model/scalars.js';
import { pollRpcs } from '../rpc/polls.js';
import { peerUserSchema } from './model.js';

const byUser = z.object({
  link_id: idSchema,
  identity: identitySchema.describe("The mirror's user who makes the request."),
});
const onPoll = byUser.extend({ poll_id: idSchema });

export const peerPollMethods = {
  'polls.create': {
    body: byUser.extend({ ...newPollFields, request_id: handleSchema.optional() }),
    reply: pollRpcs['polls.create'].result,
  },
  'polls.list': { body: byUser, reply: pollRpcs['polls.list'].result },
  'polls.vote': { body: onPoll.extend({ choices: choicesSchema }), reply: emptySchema },
  'polls.votes': {
    body: onPoll.extend(votesPageFields),
    reply: votesPage.extend({
      votes: z.array(z.object({ voter: peerUserSchema, choices: choicesSchema })).max(LIMITS.votesPerPage),
    }),
  },
  'polls.close': { body: onPoll, reply: pollRpcs['polls.close'].result },
  'polls.delete': { body: onPoll, reply: emptySchema },
  'polls.changed': {
    body: z.object({
      link_id: idSchema,
      poll_id: idSchema,
      poll: pollSchema.nullable().describe('Null if it was deleted.'),
    }),
    reply: emptySchema,
  },
};
