// The far end of another line's `<Dial>`: a callee, or a caller who has been taken from a queue.
import { type Activity, type DialRef, newScript } from '../state.js';
import type { Turn } from '../draft.js';

/** Says that the line is ready once its aside has run, and passes keys on once it is bridged. */
export async function attend(turn: Turn, link: DialRef): Promise<void> {
  if (link.stage === 'answered' && !turn.state.aside) await turn.report(link, 'ready');
  const digits = link.stage === 'bridged' && turn.takeKeys();
  if (digits) await turn.post(link.sid, { is: 'relay', from: turn.line.sid, digits });
}

export async function stepLinked(turn: Turn, activity: Activity & { is: 'linked' }): Promise<void> {
  const { state } = turn;
  if (activity.first.length > 0) state.aside = newScript('screen', activity.first.splice(0));
  if (state.link) await attend(turn, state.link);
}
