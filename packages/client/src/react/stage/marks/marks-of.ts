import type { CallSession } from '../../../calls/call-session.js';
import { onReservedData } from '../../../calls/reserved-data.js';
import type { Feed } from '../../../media/feeds.js';
import { isMarkMessage } from './messages.js';
import { ShareMarks } from './share-marks.js';

/** By the presenter's leg. They are kept outside React, because a share outlasts its tile. */
type Shares = Map<string, ShareMarks>;

const sharesOfCalls = new WeakMap<CallSession, Shares>();

function follow(call: CallSession): Shares {
  const shares: Shares = new Map();
  onReservedData(call, ({ payload, from }) => {
    if (from && isMarkMessage(payload)) shares.get(payload.share)?.receive(payload, from);
  });
  call.on('change', () => {
    for (const [leg, marks] of shares) {
      if (call.feeds.some(({ legId, purpose }) => legId === leg && purpose === 'screen')) marks.followCall();
      else {
        marks.close();
        shares.delete(leg);
      }
    }
  });
  sharesOfCalls.set(call, shares);
  return shares;
}

/** The marks on a shared screen. They last until it leaves `call.feeds`. */
export function marksOf(call: CallSession, feed: Feed): ShareMarks {
  const shares = sharesOfCalls.get(call) ?? follow(call);
  const marks = shares.get(feed.legId) ?? new ShareMarks(call, feed);
  shares.set(feed.legId, marks);
  // React may render a share that has just ended.
  if (!call.feeds.some(({ id }) => id === feed.id)) {
    marks.close();
    shares.delete(feed.legId);
  }
  return marks;
}
