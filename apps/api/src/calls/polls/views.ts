import type { Poll } from '@carillon/protocol';
import type { Poll as PollRow } from '../../generated/client.js';

export function hasResults({ liveResults, closedAt }: PollRow): boolean {
  return liveResults || closedAt !== null;
}

/** The same for members, hosts, peers and the backend, so nobody sees hidden results. */
export function pollView(poll: PollRow): Poll {
  return {
    id: poll.id,
    question: poll.question,
    options: poll.options.map((text, index) => ({
      text,
      votes: hasResults(poll) ? (poll.totals[index] ?? 0) : null,
    })),
    multiple: poll.multiple,
    anonymous: poll.anonymous,
    live_results: poll.liveResults,
    voter_count: poll.voterCount,
    created_at: poll.createdAt.toISOString(),
    closed_at: poll.closedAt?.toISOString() ?? null,
    revision: poll.revision,
  };
}
