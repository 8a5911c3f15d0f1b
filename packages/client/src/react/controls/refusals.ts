import type { CallSession } from '../../calls/call-session.js';
import type { Run } from '../hooks/action.js';
import type { CallText } from '../text.js';

type Control = keyof CallText['lacks'];

/** Why the member may not use a control. Undefined means that they may. */
export function refusalOf({ me }: CallSession, control: Control, text: CallText): string | undefined {
  return me?.permissions[control] === false ? text.lacks[control] : undefined;
}

/** Runs `work`, or shows the refusal as its error. */
export function runUnless(refusal: string | undefined, run: Run, work: () => Promise<unknown>): void {
  run(refusal ? () => Promise.reject(new Error(refusal)) : work);
}
