import { LIMITS } from '@carillon/protocol';
import { type ReactNode, useEffect, useState } from 'react';
import type { Questions } from '../../calls/questions.js';
import { isError } from '../../core/errors.js';
import { Field, Form } from '../components/form.js';
import { useText } from '../context.js';

/** A draft outlasts the panel, and so does the choice to be anonymous. */
const drafts = new WeakMap<Questions, { typed: string; anonymous: boolean }>();

export function QuestionForm({
  questions,
  onAsked,
}: {
  questions: Questions;
  onAsked: () => void;
}): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState(drafts.get(questions)?.typed ?? '');
  const [anonymous, setAnonymous] = useState(drafts.get(questions)?.anonymous ?? false);
  const [sent, setSent] = useState(false);
  useEffect(() => void drafts.set(questions, { typed, anonymous }), [questions, typed, anonymous]);

  async function ask(): Promise<void> {
    try {
      await questions.ask(typed, { anonymous });
    } catch (cause) {
      const isTooSoon = isError(cause, 'limit_exceeded') && cause.details?.reason === 'too_soon';
      throw isTooSoon ? new Error(text.questionTooSoon(LIMITS.questionsPerMin), { cause }) : cause;
    }
    drafts.set(questions, { typed: '', anonymous });
    setTyped((now) => (now === typed ? '' : now));
    setSent(true);
    onAsked();
  }

  return (
    <Form
      className="crl-question-form"
      action={ask}
      errors={text.questionErrors}
      buttons={({ busy }) => (
        <>
          <div className="crl-row">
            <label className="crl-row">
              <input
                type="checkbox"
                checked={anonymous}
                onChange={({ target }) => setAnonymous(target.checked)}
              />
              {text.questionAnonymously}
            </label>
            <button className="crl-button" data-tone="on" aria-busy={busy}>
              {text.questionAsk}
            </button>
          </div>
          <small className="crl-faint" role="status">
            {sent && text.questionSent}
          </small>
        </>
      )}
    >
      <Field
        name="text"
        label={text.questionLabel}
        required
        maxLength={LIMITS.questionLength}
        dir={typed ? 'auto' : undefined}
        autoComplete="off"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setSent(false);
        }}
      />
    </Form>
  );
}
