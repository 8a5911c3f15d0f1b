import type { ClientErrorCode } from '../../core/errors.js';

/** In place of `errors`, for a request about a poll. */
const pollErrors: Partial<Record<ClientErrorCode, string>> = {
  conflict: 'The poll closed before your vote arrived.',
  not_found: 'This poll has been deleted.',
  limit_exceeded: 'This call has as many polls as it can hold. Delete one, and try again.',
  forbidden: 'Only a host can do that.',
  unknown_method: 'This server does not have polls.',
  peer_refused: 'The server that holds this call does not offer polls.',
  peer_unreachable: 'The server that holds this call cannot be reached. Try again in a moment.',
};

export const pollText = {
  polls: 'Polls',
  pollErrors,
  pollsLoading: 'Loading…',
  pollsNotLoaded: 'Polls could not be loaded. Check your network, and reload the page. You stay in the call.',
  pollsEmpty: 'There are no polls yet. You will be told when a host asks a question.',
  pollsEmptyForHost: 'Ask everyone in the call a question, and see their answers here.',
  pollOpened: (question: string): string => `New poll: ${question}`,
  pollHasResults: (question: string): string => `The results are in: ${question}`,
  pollWasDeleted: (question: string): string => `This poll was deleted: ${question}`,
  pollSeeResults: 'See results',

  pollNew: 'New poll',
  pollQuestion: 'Question',
  pollOption: (number: number): string => `Option ${number}`,
  pollAddOption: 'Add an option',
  pollRemoveOption: (number: number): string => `Remove option ${number}`,
  pollRepeatedOption: 'Another option says the same.',
  pollAllowSeveral: 'Allow several choices',
  pollMakeAnonymous: 'Anonymous votes',
  pollShowLive: 'Show results during the vote',
  pollStart: 'Start poll',

  pollOpen: 'Open',
  pollClosed: 'Closed',
  pollVoterCount: (count: number): string => (count === 1 ? '1 person voted' : `${count} people voted`),
  pollOptionResult: (count: number, percent: string): string =>
    `${count} ${count === 1 ? 'vote' : 'votes'} · ${percent}`,
  pollChooseOne: 'Choose one.',
  pollChooseSeveral: 'Choose one or more.',
  pollIsAnonymous: 'Anonymous: your name is not shown with your vote, even to hosts.',
  pollIsNamed: 'Not anonymous: hosts can see your name with your vote.',
  pollResultsLater: 'Results are shown when the poll closes.',
  pollVote: 'Vote',
  pollChangeVote: 'Change vote',
  pollWithdrawVote: 'Withdraw vote',
  pollChooseFirst: 'Choose an option first.',
  pollVoted: 'Your vote is in. You can change it until the poll closes.',
  pollYourVote: 'Your vote',

  pollClose: 'Close poll',
  pollDelete: 'Delete poll',
  pollDeleteQuestion: 'Delete this poll and its votes for everyone?',
  pollWhoVoted: 'Who voted',
  pollMoreVoters: 'More people voted. Save the results to see them all.',
  pollSave: 'Save results (CSV)',
  pollFileName: (date: string): string => `polls-${date}.csv`,
  pollColumns: { question: 'Question', option: 'Option', votes: 'Votes', name: 'Name', identity: 'Identity' },
};
