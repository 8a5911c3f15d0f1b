import { MonitorOff, PhoneOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import type { Feed } from '../../../media/feeds.js';
import { IconButton } from '../../components/icon-button.js';
import { fullName } from '../../components/names.js';
import { Problem } from '../../components/problem.js';
import { Themed, useCallUi } from '../../context.js';
import { DeviceButtons } from '../../controls/device-buttons.js';
import { refusalOf } from '../../controls/refusals.js';
import { useAction } from '../../hooks/action.js';
import { useChanges } from '../../hooks/changes.js';
import type { CallText } from '../../text.js';
import { Tile } from '../tile.js';
import { feedsByInterest } from './shown-feed.js';

export interface CompactCallProps {
  call: CallSession;
  /** Default: a shared screen, or else the speaker. */
  feed?: Feed | undefined;
  /** More buttons, such as one that returns to the whole screen. */
  children?: ReactNode;
}

/** The one thing that someone who is looking elsewhere most needs to know. */
function statusOf(call: CallSession, text: CallText): string | undefined {
  if (call.state === 'calling') return text.calling;
  if (call.state === 'lobby') return text.inLobby;
  if (call.state === 'reconnecting') return text.compactReconnecting;
  const waiting = call.isHost && call.members.find(({ state }) => state === 'waiting');
  if (waiting) return text.knocks(fullName(waiting));
  if (call.onHold) return text.youHold;
  if (call.remoteOnHold) return text.youAreHeld;
  return call.screenShared ? text.sharingScreen : undefined;
}

/** A call in little space: one tile, the microphone, the camera and Leave. It plays no sound. */
export function CompactCall({ call, feed: chosen, children }: CompactCallProps): ReactNode {
  const { text, renderTile } = useCallUi();
  const { run, error } = useAction(text.callErrors);
  useChanges(call);
  const feed = chosen ?? feedsByInterest(call)[0];
  const standard = feed && <Tile key={feed.id} call={call} feed={feed} />;
  const refusals = {
    microphone: refusalOf(call, 'publishAudio', text),
    camera: refusalOf(call, 'publishVideo', text),
  };
  return (
    <Themed className="crl-compact">
      <div className="crl-compact-tile">
        {feed && renderTile ? renderTile({ call, feed, standard }) : standard}
      </div>
      <p role="status">{statusOf(call, text)}</p>
      <Problem>{error}</Problem>
      <div className="crl-compact-controls" role="group" aria-label={text.controls}>
        <DeviceButtons devices={call} run={run} refusals={refusals} />
        {call.screenShared && (
          <IconButton
            icon={MonitorOff}
            label={text.stopSharing}
            onClick={() => run(() => call.setScreenShared(false))}
          />
        )}
        {children}
        <IconButton
          icon={PhoneOff}
          label={text.leave}
          data-tone="danger"
          onClick={() => run(() => call.hangup())}
        />
      </div>
    </Themed>
  );
}
