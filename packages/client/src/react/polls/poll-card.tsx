import { CircleCheck, Eye, EyeOff } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import type { Poll } from '../../calls/poll-list.js';
import type { Polls } from '../../calls/polls.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { type Action, useAction } from '../hooks/action.js';
import { HostTools } from './host-tools.js';
import { useKeptFocus } from '../hooks/kept-focus.js';

interface Props {
  polls: Polls;
  poll: Poll;
}

interface OptionProps {
  poll: Poll;
  option: Poll['options'][number];
  /** Shown after the option's text. */
  children?: ReactNode;
}

/** An option's text and, unless they are hidden, its votes as a share of the voters. */
function OptionResult({ poll, option, children }: OptionProps): ReactNode {
  const text = useText();
  const { votes } = option;
  const share = votes ? votes / poll.voterCount : 0;
  return (
    <span className="crl-poll-result">
      <span>
        <bdi>{option.text}</bdi>
        {children}
      </span>
      {votes !== null && (
        <>
          <small>
            {text.pollOptionResult(votes, share.toLocaleString(text.locale, { style: 'percent' }))}
          </small>
          <span className="crl-poll-bar">
            <span style={{ inlineSize: `${share * 100}%` }} />
          </span>
        </>
      )}
    </span>
  );
}

function Results({ poll }: Pick<Props, 'poll'>): ReactNode {
  const text = useText();
  return (
    <ul className="crl-poll-options">
      {poll.options.map((option, index) => (
        <li key={index} className="crl-poll-option" data-chosen={poll.ownChoices.includes(index)}>
          <OptionResult poll={poll} option={option}>
            {poll.ownChoices.includes(index) && (
              <CircleCheck size={18} role="img" aria-label={text.pollYourVote} />
            )}
          </OptionResult>
        </li>
      ))}
    </ul>
  );
}

function Ballot({ polls, poll, action: { run, busy } }: Props & { action: Action }): ReactNode {
  const text = useText();
  const keepFocus = useKeptFocus();
  const name = useId();
  /** Set while the user has ticked something other than their vote. */
  const [draft, setDraft] = useState<readonly number[]>();
  const [needsChoice, setNeedsChoice] = useState(false);
  const { multiple, ownChoices } = poll;
  const chosen = draft ?? ownChoices;
  const voted = ownChoices.length > 0;
  const unchanged =
    chosen.length === ownChoices.length && chosen.every((index) => ownChoices.includes(index));

  function choose(index: number, checked: boolean): void {
    const others = multiple ? chosen.filter((other) => other !== index) : [];
    setDraft(checked ? [...others, index] : others);
    setNeedsChoice(false);
  }
  function vote(choices: readonly number[]): void {
    if (busy) return;
    setNeedsChoice(false);
    // What they ticked while the vote was on its way stays ticked.
    run(() => polls.vote(poll.id, choices).then(() => setDraft((now) => (now === draft ? undefined : now))));
  }

  return (
    <form
      tabIndex={-1}
      onFocus={keepFocus}
      onSubmit={(event) => {
        event.preventDefault();
        if (chosen.length === 0) setNeedsChoice(true);
        else vote(chosen);
      }}
    >
      <fieldset className="crl-poll-options">
        <legend className="crl-faint">{multiple ? text.pollChooseSeveral : text.pollChooseOne}</legend>
        {poll.options.map((option, index) => (
          <label key={index} className="crl-poll-option" data-chosen={chosen.includes(index)}>
            <input
              type={multiple ? 'checkbox' : 'radio'}
              name={name}
              checked={chosen.includes(index)}
              onChange={({ target }) => choose(index, target.checked)}
            />
            <OptionResult poll={poll} option={option} />
          </label>
        ))}
      </fieldset>
      <Problem>{needsChoice ? text.pollChooseFirst : undefined}</Problem>
      <p role="status">{voted && unchanged && text.pollVoted}</p>
      <div className="crl-poll-buttons">
        {!(voted && unchanged) && (
          <button type="submit" className="crl-button" data-tone="on" aria-disabled={busy}>
            {voted ? text.pollChangeVote : text.pollVote}
          </button>
        )}
        {voted && (
          <button type="button" className="crl-button" aria-disabled={busy} onClick={() => vote([])}>
            {text.pollWithdrawVote}
          </button>
        )}
      </div>
    </form>
  );
}

export function PollCard({ polls, poll, manages }: Props & { manages: boolean }): ReactNode {
  const text = useText();
  const keepFocus = useKeptFocus();
  // It is kept here, since the ballot goes when the poll closes, which is when a vote is refused.
  const voting = useAction(text.pollErrors);
  const questionId = useId();
  const open = poll.closedAt === null;
  const Privacy = poll.anonymous ? EyeOff : Eye;
  return (
    <article className="crl-poll" aria-labelledby={questionId} tabIndex={-1} onFocus={keepFocus}>
      <p className="crl-poll-state">
        <strong data-open={open}>{open ? text.pollOpen : text.pollClosed}</strong>
        {text.pollVoterCount(poll.voterCount)}
      </p>
      <h3 id={questionId} dir="auto">
        {poll.question}
      </h3>
      <p className="crl-poll-privacy">
        <Privacy size={16} aria-hidden /> {poll.anonymous ? text.pollIsAnonymous : text.pollIsNamed}
      </p>
      {open ? <Ballot polls={polls} poll={poll} action={voting} /> : <Results poll={poll} />}
      <Problem>{voting.error}</Problem>
      {open && !poll.liveResults && <p className="crl-faint">{text.pollResultsLater}</p>}
      {manages && <HostTools polls={polls} poll={poll} />}
    </article>
  );
}
