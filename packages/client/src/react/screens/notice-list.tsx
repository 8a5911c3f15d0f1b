import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';

/** The others are behind a button. */
const MAX_SHOWN = 2;

export interface ListedNotice {
  topic: string;
  text: string;
  buttons?: ReactNode;
  dismiss?: (() => void) | undefined;
  alert?: boolean;
  /** A screen reader has been told in another way. */
  announced?: boolean | undefined;
  /** Someone is waiting for an answer, so no newer notice takes its place. */
  urgent?: boolean;
}

const keyOf = ({ topic, text }: ListedNotice): string => `${topic} ${text}`;

function useNewestFirst(notices: ListedNotice[]): ListedNotice[] {
  const [known, setKnown] = useState<string[]>([]);
  const keys = notices.map(keyOf);
  const order = [...known.filter((key) => keys.includes(key)), ...keys.filter((key) => !known.includes(key))];
  if (order.join() !== known.join()) setKnown(order);
  const rank = (notice: ListedNotice): number =>
    notice.urgent ? order.length : order.indexOf(keyOf(notice));
  return notices.toSorted((a, b) => rank(b) - rank(a));
}

export function NoticeList({ notices }: { notices: ListedNotice[] }): ReactNode {
  const text = useText();
  const [expanded, setExpanded] = useState(false);
  const sorted = useNewestFirst(notices);
  const more = sorted.length - MAX_SHOWN;
  if (expanded && more <= 0) setExpanded(false);
  return (
    <div className="crl-notice-stack">
      <div className="crl-notice-list" role="status" aria-atomic={false}>
        {sorted
          .slice(0, expanded ? undefined : MAX_SHOWN)
          .map(({ topic, text: sentence, buttons, dismiss, alert, announced }) => (
            <div
              className="crl-notice"
              key={topic}
              role={alert ? 'alert' : undefined}
              aria-live={announced ? 'off' : undefined}
            >
              <span className={topic === 'broadcast' ? 'crl-clamped' : undefined} dir="auto">
                {sentence}
              </span>
              {buttons}
              {dismiss && <IconButton icon={X} label={text.dismiss} tone="quiet" onClick={dismiss} />}
            </div>
          ))}
      </div>
      {more > 0 && (
        <IconButton
          icon={expanded ? ChevronUp : ChevronDown}
          label={expanded ? text.fewerNotices : text.moreNotices(more)}
          className="crl-more-notices"
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
        >
          {!expanded && <span data-count={more} aria-hidden />}
        </IconButton>
      )}
    </div>
  );
}
