import { Download, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { useKeptFocus } from '../hooks/kept-focus.js';
import { hasDraft, NewPollForm } from './new-poll-form.js';
import { PollCard } from './poll-card.js';
import { hasResults, resultsAsCsv } from './results-csv.js';

/** Safari reads the file after the click has returned. */
const DOWNLOAD_MS = 60_000;

function download(name: string, csv: string): void {
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv;charset=utf-8' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

function SaveResults({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { run, busy, error } = useAction(text.pollErrors);
  const save = async (): Promise<void> =>
    download(text.pollFileName(call.info.startedAt.slice(0, 10)), await resultsAsCsv(call.polls, text));
  return (
    <>
      <button type="button" className="crl-button" aria-disabled={busy} onClick={() => busy || run(save)}>
        <Download size={18} aria-hidden /> {text.pollSave}
      </button>
      <Problem>{error}</Problem>
    </>
  );
}

export function PollPanel({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { all } = useChanges(call.polls);
  const keepFocus = useKeptFocus();
  const [composing, setComposing] = useState(() => hasDraft(call));
  const [deleted, setDeleted] = useState<string>();
  useEffect(() => call.polls.on('deleted', ({ question }) => setDeleted(question)), [call]);
  useEffect(() => call.polls.on('opened', () => setDeleted(undefined)), [call]);
  const manages = call.isHost && call.kind === 'group';

  return (
    <div
      className="crl-scroll crl-polls"
      role="group"
      aria-label={text.polls}
      tabIndex={0}
      onFocus={keepFocus}
    >
      {manages && composing && <NewPollForm call={call} onDone={() => setComposing(false)} />}
      {manages && !composing && (
        <button type="button" className="crl-button" data-tone="on" onClick={() => setComposing(true)}>
          <Plus size={18} aria-hidden /> {text.pollNew}
        </button>
      )}
      <p className="crl-faint" role="status">
        {deleted && text.pollWasDeleted(deleted)}
      </p>
      {all.length === 0 && !(manages && composing) && (
        <p className="crl-faint">{manages ? text.pollsEmptyForHost : text.pollsEmpty}</p>
      )}
      {[...all].reverse().map((poll) => (
        <PollCard key={poll.id} polls={call.polls} poll={poll} manages={manages} />
      ))}
      {manages && all.some(hasResults) && <SaveResults call={call} />}
    </div>
  );
}
