import { LIMITS } from '@carillon/protocol';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { Field, Form } from '../components/form.js';
import { IconButton } from '../components/icon-button.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { setPreference, usePreference } from '../hooks/preference.js';
import { useKeptFocus } from '../hooks/kept-focus.js';

interface Draft {
  question: string;
  options: { key: number; value: string }[];
  multiple: boolean;
}

const FEWEST_OPTIONS = 2;
const EMPTY: Draft = { question: '', options: [0, 1].map((key) => ({ key, value: '' })), multiple: false };

/** A draft outlives the panel, which closes when the host looks at the chat. */
const drafts = new WeakMap<CallSession, Draft>();

export function hasDraft(call: CallSession): boolean {
  return drafts.has(call);
}

const cleaned = (value: string): string => value.trim().normalize();

export function NewPollForm({ call, onDone }: { call: CallSession; onDone: () => void }): ReactNode {
  const text = useText();
  const keepFocus = useKeptFocus();
  const [draft, setDraft] = useState(() => drafts.get(call) ?? EMPTY);
  const [addedKey, setAddedKey] = useState<number>();
  const anonymous = usePreference('pollAnonymous') === 'on';
  const liveResults = usePreference('pollLiveResults') !== 'off';
  const { question, options, multiple } = draft;
  const filled = options.map(({ value }) => cleaned(value)).filter(Boolean);

  function change(changes: Partial<Draft>): void {
    const changed = { ...draft, ...changes };
    drafts.set(call, changed);
    setDraft(changed);
  }
  function addOption(): void {
    const key = Math.max(...options.map((option) => option.key)) + 1;
    setAddedKey(key);
    change({ options: [...options, { key, value: '' }] });
  }
  function finish(): void {
    drafts.delete(call);
    onDone();
  }
  const start = (): Promise<void> =>
    call.polls.create({ question, options: filled, multiple, anonymous, liveResults }).then(finish);
  const repeats = (index: number): boolean =>
    options.slice(0, index).some(({ value }) => cleaned(value) === cleaned(options[index]?.value ?? ''));
  const remember = (name: string) => (on: boolean) => setPreference(name, on ? 'on' : 'off');

  return (
    <div role="group" aria-label={text.pollNew} tabIndex={-1} onFocus={keepFocus}>
      <Form
        className="crl-poll"
        action={start}
        errors={text.pollErrors}
        buttons={({ busy }) => (
          <div className="crl-poll-buttons">
            <button type="submit" className="crl-button" data-tone="on" aria-disabled={busy}>
              {text.pollStart}
            </button>
            <button type="button" className="crl-button" onClick={finish}>
              {text.cancel}
            </button>
          </div>
        )}
      >
        <Field
          name="question"
          label={text.pollQuestion}
          required
          maxLength={LIMITS.pollQuestionLength}
          autoFocus={draft === EMPTY}
          autoComplete="off"
          dir="auto"
          value={question}
          onChange={({ target }) => change({ question: target.value })}
        />
        {options.map(({ key, value }, index) => (
          <div className="crl-poll-draft-option" key={key}>
            <Field
              name={`option${key}`}
              label={text.pollOption(index + 1)}
              // An option that is left empty is dropped, as long as enough remain.
              required={index < FEWEST_OPTIONS && filled.length < FEWEST_OPTIONS}
              maxLength={LIMITS.pollOptionLength}
              check={() => (repeats(index) ? text.pollRepeatedOption : undefined)}
              autoFocus={key === addedKey}
              autoComplete="off"
              dir="auto"
              value={value}
              onChange={({ target }) =>
                change({
                  options: options.map((old) => (old.key === key ? { key, value: target.value } : old)),
                })
              }
            />
            {options.length > FEWEST_OPTIONS && (
              <IconButton
                icon={X}
                label={text.pollRemoveOption(index + 1)}
                tone="quiet"
                onClick={() => change({ options: options.filter((option) => option.key !== key) })}
              />
            )}
          </div>
        ))}
        {options.length < LIMITS.optionsPerPoll && (
          <button type="button" className="crl-button" onClick={addOption}>
            <Plus size={18} aria-hidden /> {text.pollAddOption}
          </button>
        )}
        <div>
          <Setting
            label={text.pollAllowSeveral}
            checked={multiple}
            onChange={(on) => change({ multiple: on })}
          />
          <Setting label={text.pollMakeAnonymous} checked={anonymous} onChange={remember('pollAnonymous')} />
          <Setting label={text.pollShowLive} checked={liveResults} onChange={remember('pollLiveResults')} />
        </div>
      </Form>
    </div>
  );
}
