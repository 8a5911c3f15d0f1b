import type { CallSession } from '../../../calls/call-session.js';
import type { Feed } from '../../../media/feeds.js';

const lastSpeakers = new WeakMap<CallSession, string>();

/** The feeds for a window with room for one, best first: a share, whoever else spoke last, anyone else, oneself. */
export function feedsByInterest(call: CallSession): Feed[] {
  const { activeSpeaker, feeds } = call;
  if (activeSpeaker?.local === false) lastSpeakers.set(call, activeSpeaker.id);
  const rank = ({ id, local, purpose, videoMuted }: Feed): number => {
    if (local) return 0;
    if (purpose === 'screen') return 4;
    if (id === lastSpeakers.get(call)) return 3;
    return videoMuted ? 1 : 2;
  };
  // Of two shares, the stage shows the later.
  return feeds
    .filter(({ hidden }) => !hidden)
    .reverse()
    .sort((a, b) => rank(b) - rank(a));
}
