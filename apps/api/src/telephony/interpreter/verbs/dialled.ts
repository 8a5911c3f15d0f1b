// The other end of a `<Dial>`: a child call, or a caller who has been taken from a queue.
import type { Activity, DialRef } from '../activities.js';
import { newScript } from '../state.js';
import type { Step } from '../step.js';

/** Reports `ready` once the secondary script has finished, and relays DTMF once the calls are bridged. */
export function followDial(step: Step, dial: DialRef): void {
  if (dial.stage === 'answered' && !step.state.secondary) step.reportProgress(dial, 'ready');
  const digits = dial.stage === 'bridged' && step.takeDigits();
  if (digits) step.send(dial.sid, { is: 'relay', from: step.call.sid, digits });
}

export function advanceDialled(step: Step, activity: Activity & { is: 'dialled' }): void {
  const { state } = step;
  if (activity.onAnswer.length > 0) state.secondary = newScript('screen', activity.onAnswer.splice(0));
  if (state.parentDial) followDial(step, state.parentDial);
}
