import type { QuestionState } from '@carillon/protocol';
import { type ReactNode, useCallback, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Question } from '../../calls/questions.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { type Run, useAction } from '../hooks/action.js';
import { useKeptFocus } from '../hooks/kept-focus.js';
import { collect, useLiveList } from '../hooks/live-list.js';
import { QuestionCard } from './question-card.js';
import { QuestionForm } from './question-form.js';

const keyOf = ({ id }: Question): string => id;

export function QuestionPanel({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { questions, isHost } = call;
  const keepFocus = useKeptFocus();
  const action = useAction(text.questionErrors);
  const [chosen, setChosen] = useState<QuestionState>('open');
  const states: QuestionState[] = isHost ? ['open', 'answered', 'dismissed'] : ['open', 'answered'];
  const state = states.includes(chosen) ? chosen : 'open';
  const load = useCallback(
    (count: number) =>
      collect(count, async (page) => {
        const listed = await questions.list({ ...page, state });
        return [listed.questions, listed.nextCursor];
      }),
    [questions, state],
  );
  const { items, error, showMore, refresh } = useLiveList({ source: questions, load, keyOf });
  const run: Run = (work) => action.run(() => work().finally(refresh));
  const showOpen = (): void => {
    setChosen('open');
    refresh();
  };

  return (
    <div className="crl-questions">
      <div className="crl-question-states" role="group" aria-label={text.questionsShown}>
        {states.map((one) => (
          <button
            key={one}
            type="button"
            className="crl-button"
            data-tone={one === state ? 'off' : undefined}
            aria-pressed={one === state}
            onClick={() => setChosen(one)}
          >
            {text.questionStates[one]}
          </button>
        ))}
      </div>
      <Problem>{action.error ?? error}</Problem>
      <div
        className="crl-scroll"
        role="group"
        aria-label={text.questionStates[state]}
        tabIndex={0}
        onFocus={keepFocus}
      >
        {items?.length === 0 && <p className="crl-faint">{text.questionsEmpty[state]}</p>}
        <ul className="crl-list">
          {items
            ?.filter((question) => question.state === state)
            .map((question) => (
              <QuestionCard key={question.id} call={call} run={run} question={question} />
            ))}
        </ul>
        {showMore && (
          <button type="button" className="crl-button" onClick={showMore}>
            {text.questionsMore}
          </button>
        )}
      </div>
      <QuestionForm questions={questions} onAsked={showOpen} />
    </div>
  );
}
