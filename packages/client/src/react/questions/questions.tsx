// The parts of questions that the call screen loads at once. The panel's content is fetched when it is first opened.
import { MessageCircleQuestionMark } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { IconButton } from '../components/icon-button.js';
import { MenuItem } from '../components/menu.js';
import { focusedControl } from '../components/modal.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';

const MAX_BADGE = 99;

const loadPanel = (): Promise<typeof import('./question-panel.js')> => import('./question-panel.js');

function hasQuestions(call: CallSession): boolean {
  return call.kind === 'group' && !call.info.home && call.supports('questions');
}

export function LazyQuestionPanel({ call }: { call: CallSession }): ReactNode {
  const { value: module, error } = useLoaded(loadPanel);
  return module ? <module.QuestionPanel call={call} /> : <Problem>{error}</Problem>;
}

interface ButtonProps {
  call: CallSession;
  showing: boolean;
  toggle: () => void;
}

/** It comes with the first viewer or question, and then stays. Until then the More menu has the panel. */
export function QuestionsButton({ call, showing, toggle }: ButtonProps): ReactNode {
  const text = useText();
  const { count } = useChanges(call.audience);
  const { openCount } = call.questions;
  const [needed, setNeeded] = useState(false);
  if (!needed && (count > 0 || openCount > 0)) setNeeded(true);
  if (!needed || !hasQuestions(call)) return null;
  return (
    <IconButton
      icon={MessageCircleQuestionMark}
      label={text.questions}
      tone={showing ? 'on' : undefined}
      aria-expanded={showing}
      aria-description={openCount > 0 ? text.questionsOpen(openCount.toLocaleString(text.locale)) : undefined}
      onClick={toggle}
    >
      {openCount > 0 && (
        <span
          className="crl-badge"
          data-count={openCount > MAX_BADGE ? `${MAX_BADGE}+` : openCount}
          aria-hidden
        />
      )}
    </IconButton>
  );
}

export function QuestionsMenuItem({ call, open }: { call: CallSession; open: () => void }): ReactNode {
  const text = useText();
  if (!hasQuestions(call)) return null;
  const select = (): void => {
    // The panel returns the focus to where it found it, and this item is about to go.
    focusedControl()?.focus();
    open();
  };
  return <MenuItem icon={MessageCircleQuestionMark} label={text.questions} onSelect={select} />;
}
