import { MonitorUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import type { Feed } from '../../../media/feeds.js';
import { Setting } from '../../components/setting.js';
import { useText } from '../../context.js';
import { useChanges } from '../../hooks/changes.js';
import type { CallText } from '../../text.js';
import { marksOf } from '../marks/marks-of.js';

interface Props {
  call: CallSession;
  feed: Feed;
  /** Gives the presenter's own screen the large tile, or takes it back. */
  enlarge: (large: boolean) => void;
}

function statusOf(call: CallSession, feed: Feed, text: CallText): string {
  if (feed.onHold) return text.sharingHeld;
  if (feed.stream.getAudioTracks().length === 0) return text.sharingWithoutSound;
  return call.me?.mutedByHost ? text.sharingSoundMuted : text.sharingWithSound;
}

/** Tells the presenter what they are sharing, and lets them decide about marks. */
export function PresenterBar({ call, feed, enlarge }: Props): ReactNode {
  const text = useText();
  const marks = useChanges(marksOf(call, feed));
  const { allowed, strokes } = marks.board;
  function allow(wanted: boolean): void {
    marks.allow(wanted);
    enlarge(wanted);
  }
  return (
    <div className="crl-presenter">
      <p className="crl-row" role="status">
        <MonitorUp size={18} aria-hidden /> {statusOf(call, feed, text)}
      </p>
      {marks.canSend ? (
        <Setting label={text.marksAllow} checked={allowed} onChange={allow} />
      ) : (
        <p className="crl-faint">{text.marksUnavailable}</p>
      )}
      {(allowed || strokes.size > 0) && (
        <button
          type="button"
          className="crl-button"
          aria-disabled={strokes.size === 0}
          onClick={() => marks.clearAll()}
        >
          {text.marksClearAll}
        </button>
      )}
    </div>
  );
}
