import type { GatherVerb } from '../../twiml/verbs.js';
import type { GatherActivity } from '../activities.js';
import { finishActivity } from '../documents.js';
import type { Script } from '../state.js';
import type { Step } from '../step.js';

export function beginGather(step: Step, script: Script, verb: GatherVerb): void {
  const { state } = step;
  // Callers press the finish key even after `numDigits` has ended the previous `<Gather>`.
  if (state.digitBuffer && verb.finishOnKey.includes(state.digitBuffer.charAt(0)))
    state.digitBuffer = state.digitBuffer.slice(1);
  script.activity = { is: 'gather', verb, digits: '', deadline: null };
  step.play(script, verb.cues);
}

function finishGather(step: Step, script: Script, { verb, digits }: GatherActivity, finishKey: string): void {
  if (verb.asksPin && digits) script.verbs.unshift({ is: 'Pin', digits });
  const action = digits || verb.actionOnEmptyResult ? verb.action : null;
  finishActivity(step, script, action, { Digits: digits, FinishedOnKey: finishKey, msg: 'Gather End' });
}

export function advanceGather(step: Step, script: Script, gather: GatherActivity): void {
  const { state } = step;
  const { verb } = gather;
  while (verb.takesDigits && state.digitBuffer) {
    const digit = state.digitBuffer.charAt(0);
    state.digitBuffer = state.digitBuffer.slice(1);
    // A digit interrupts the prompt and restarts the timeout.
    script.playback = null;
    gather.deadline = null;
    if (verb.finishOnKey.includes(digit)) return finishGather(step, script, gather, digit);
    gather.digits += digit;
    if (gather.digits.length >= verb.numDigits) return finishGather(step, script, gather, '');
  }
  if (script.playback) return;
  gather.deadline ??= step.now + verb.timeoutMs;
  if (step.reached(gather.deadline)) finishGather(step, script, gather, '');
}
