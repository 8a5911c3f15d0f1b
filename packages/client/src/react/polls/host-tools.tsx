import { Trash2 } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Poll } from '../../calls/poll-list.js';
import type { Polls, Vote } from '../../calls/polls.js';
import { IconButton } from '../components/icon-button.js';
import { fullName, keyOf } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction, useLoaded } from '../hooks/action.js';
import { useKeptFocus } from '../hooks/kept-focus.js';
import { hasResults } from './results-csv.js';

const VOTERS_SHOWN = 200;

interface Props {
  polls: Polls;
  poll: Poll;
}

async function firstVotes(polls: Polls, pollId: string): Promise<{ votes: Vote[]; more: boolean }> {
  const votes: Vote[] = [];
  for await (const vote of polls.votes(pollId)) {
    if (votes.length === VOTERS_SHOWN) return { votes, more: true };
    votes.push(vote);
  }
  return { votes, more: false };
}

function Voters({ polls, poll: { id, revision, options } }: Props): ReactNode {
  const text = useText();
  // Each revision has other votes.
  const { value, error } = useLoaded(useCallback(() => firstVotes(polls, id), [polls, id, revision]));
  if (!value) return error ? <Problem>{error}</Problem> : <p className="crl-faint">{text.pollsLoading}</p>;
  const votes = [...value.votes].sort((a, b) => a.voter.name.localeCompare(b.voter.name, text.locale));
  return (
    <>
      <dl>
        {options.map((option, index) => {
          const voters = votes.filter(({ choices }) => choices.includes(index));
          return (
            voters.length > 0 && (
              <div key={index}>
                <dt>
                  <bdi>{option.text}</bdi>
                </dt>
                {voters.map(({ voter }) => (
                  <dd key={keyOf(voter)}>
                    <bdi>{fullName(voter)}</bdi>
                  </dd>
                ))}
              </div>
            )
          );
        })}
      </dl>
      {value.more && <p className="crl-faint">{text.pollMoreVoters}</p>}
    </>
  );
}

export function HostTools({ polls, poll }: Props): ReactNode {
  const text = useText();
  const keepFocus = useKeptFocus();
  const { run, error } = useAction(text.pollErrors);
  const [confirming, setConfirming] = useState(false);
  const [listing, setListing] = useState(false);
  return (
    <div className="crl-poll-tools" tabIndex={-1} onFocus={keepFocus}>
      {!poll.anonymous && hasResults(poll) && poll.voterCount > 0 && (
        <details onToggle={({ currentTarget }) => setListing(currentTarget.open)}>
          <summary>{text.pollWhoVoted}</summary>
          {listing && <Voters polls={polls} poll={poll} />}
        </details>
      )}
      {confirming ? (
        <div className="crl-poll-buttons" key="confirming" role="group" aria-label={text.pollDeleteQuestion}>
          <p>{text.pollDeleteQuestion}</p>
          <button
            type="button"
            className="crl-button"
            data-tone="danger"
            onClick={() => run(() => polls.delete(poll.id))}
          >
            {text.pollDelete}
          </button>
          <button type="button" className="crl-button" autoFocus onClick={() => setConfirming(false)}>
            {text.cancel}
          </button>
        </div>
      ) : (
        <div className="crl-poll-buttons">
          {!poll.closedAt && (
            <button type="button" className="crl-button" onClick={() => run(() => polls.close(poll.id))}>
              {text.pollClose}
            </button>
          )}
          <IconButton
            icon={Trash2}
            label={text.pollDelete}
            tone="quiet"
            onClick={() => setConfirming(true)}
          />
        </div>
      )}
      <Problem>{error}</Problem>
    </div>
  );
}
