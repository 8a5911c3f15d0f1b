import type { QuestionState } from '@carillon/protocol';
import { ArrowBigUp } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Question } from '../../calls/questions.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import type { CallText } from '../text.js';

interface Props {
  call: CallSession;
  run: Run;
  question: Question;
}

/** The states that this user may give a question, each with its button's label. */
function marksOf({ state, own }: Question, isHost: boolean, text: CallText): [QuestionState, string][] {
  if (state !== 'open') return isHost ? [['open', text.questionReopen]] : [];
  const dismissal: [QuestionState, string] = [
    'dismissed',
    own ? text.questionWithdraw : text.questionDismiss,
  ];
  if (isHost) return [['answered', text.questionMarkAnswered], dismissal];
  return own ? [dismissal] : [];
}

export function QuestionCard({ call, run, question }: Props): ReactNode {
  const text = useText();
  const textId = useId();
  const { id, author, own, voted, state } = question;
  const votes = question.votes.toLocaleString(text.locale);
  const name = author ? fullName(author) : text.questionAnonymous;
  const marks = marksOf(question, call.isHost, text);
  return (
    <li className="crl-question">
      <div>
        <p id={textId} dir="auto">
          {question.text}
        </p>
        <small className="crl-faint">
          <bdi>{name}</bdi>
          {own && ` · ${text.yourself}`}
          {state !== 'open' && ` · ${text.questionVotes(votes)}`}
        </small>
      </div>
      {state === 'open' && (
        <button
          type="button"
          className="crl-button crl-counted"
          data-tone={voted ? 'on' : undefined}
          aria-label={text.questionUpvote(votes)}
          aria-pressed={voted}
          aria-describedby={textId}
          onClick={() => run(() => call.questions.vote(id, !voted))}
        >
          <ArrowBigUp size={18} aria-hidden />
          <span data-count={votes} aria-hidden />
        </button>
      )}
      {marks.length > 0 && (
        <div className="crl-question-marks">
          {marks.map(([next, label]) => (
            <button
              key={next}
              type="button"
              className="crl-button"
              aria-describedby={textId}
              onClick={() => run(() => call.questions.mark(id, next))}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </li>
  );
}
