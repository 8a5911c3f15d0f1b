// The parts of polls that the call screen loads at once. The panel's content is fetched when it is first opened.
import { ChartBar } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Poll } from '../../calls/poll-list.js';
import { MenuItem } from '../components/menu.js';
import { focusedControl } from '../components/modal.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';
import { useNotify } from '../screens/notice-store.js';

interface Props {
  call: CallSession;
  open: () => void;
}

const loadPanel = (): Promise<typeof import('./poll-panel.js')> => import('./poll-panel.js');
const awaitsVote = ({ closedAt, ownChoices }: Poll): boolean => !closedAt && ownChoices.length === 0;

export function LazyPollPanel({ call }: Pick<Props, 'call'>): ReactNode {
  const text = useText();
  const { value: module, error } = useLoaded(loadPanel);
  if (module) return <module.PollPanel call={call} />;
  return error ? <Problem>{text.pollsNotLoaded}</Problem> : <p className="crl-faint">{text.pollsLoading}</p>;
}

export function PollsMenuItem({ call, open }: Props): ReactNode {
  const text = useText();
  if (!call.supports('polls') || (call.kind === 'direct' && call.polls.all.length === 0)) return null;
  const select = (): void => {
    // The panel returns the focus to where it found it, and this item is about to go.
    focusedControl()?.focus();
    open();
  };
  return <MenuItem icon={ChartBar} label={text.polls} onSelect={select} />;
}

/** Tells of a new poll and of results. While the panel is `showing` them, only a screen reader needs telling. */
export function PollNotices({ call, open, showing }: Props & { showing: boolean }): ReactNode {
  const text = useText();
  const { show, hide } = useNotify();
  const [spoken, setSpoken] = useState('');
  const latest = useRef({ text, open, showing });
  useEffect(() => {
    latest.current = { text, open, showing };
  });

  useEffect(() => {
    const { polls } = call;
    /** The polls that the two notices are about. */
    let asking: string | undefined;
    let reporting: string | undefined;
    const tell = (topic: string, sentence: string, label: string, lasting: boolean): void => {
      if (latest.current.showing) setSpoken(sentence);
      else show(topic, { text: sentence, action: { label, act: () => latest.current.open() }, lasting });
    };
    const ask = (poll: Poll | undefined): void => {
      if (!poll || !awaitsVote(poll)) return;
      asking = poll.id;
      tell('poll', latest.current.text.pollOpened(poll.question), latest.current.text.pollVote, true);
    };
    ask(polls.all.findLast(awaitsVote));
    const stops = [
      polls.on('opened', ask),
      polls.on('closed', ({ id, question }) => {
        const { pollHasResults, pollSeeResults } = latest.current.text;
        reporting = id;
        tell('poll-results', pollHasResults(question), pollSeeResults, false);
      }),
      polls.on('deleted', ({ id }) => id === reporting && hide('poll-results')),
      polls.on('change', () => {
        if (!asking || polls.all.some((poll) => poll.id === asking && awaitsVote(poll))) return;
        asking = undefined;
        hide('poll');
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, show, hide]);

  useEffect(() => {
    if (showing) for (const topic of ['poll', 'poll-results']) hide(topic);
  }, [showing, hide]);

  return (
    <p className="crl-unseen" aria-live="polite">
      {showing && spoken}
    </p>
  );
}
