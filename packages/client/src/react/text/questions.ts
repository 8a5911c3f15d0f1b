import type { QuestionState } from '@carillon/protocol';
import type { ClientErrorCode } from '../../core/errors.js';

/** In place of `errors`, for a request about a question. */
const questionErrors: Partial<Record<ClientErrorCode, string>> = {
  conflict: 'That question is no longer open.',
  not_found: 'That question is no longer there.',
  limit_exceeded: 'This call has as many questions as it can hold. Vote for one instead.',
};

const questionStates: Record<QuestionState, string> = {
  open: 'Open',
  answered: 'Answered',
  dismissed: 'Dismissed',
};

const questionsEmpty: Record<QuestionState, string> = {
  open: 'There are no open questions.',
  answered: 'No question has been answered yet.',
  dismissed: 'No question has been dismissed.',
};

export const questionText = {
  questions: 'Questions',
  questionErrors,
  questionStates,
  questionsEmpty,
  questionsOpen: (count: string): string => `Open questions: ${count}`,
  questionsShown: 'Questions to show',
  questionsMore: 'Show more',
  questionLabel: 'Your question',
  questionAnonymously: 'Ask anonymously',
  questionAsk: 'Ask',
  questionSent: 'Your question was sent.',
  questionTooSoon: (limit: number): string =>
    `You can ask ${limit} questions a minute. Wait a little, and try again.`,
  questionAnonymous: 'Anonymous',
  questionUpvote: (votes: string): string => `Upvote (${votes})`,
  questionVotes: (votes: string): string => `Votes: ${votes}`,
  questionMarkAnswered: 'Mark answered',
  questionDismiss: 'Dismiss',
  questionReopen: 'Reopen',
  questionWithdraw: 'Withdraw',
};
