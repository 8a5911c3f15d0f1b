import { applyInput } from './apply-input.js';
import type { DeferredEffect, ResourceRequest, StepEffect } from './effects.js';
import type { InterpreterInput, StepFacts } from './inputs.js';
import { followParty } from './party.js';
import { applyReply } from './replies.js';
import { runScripts } from './scripts.js';
import type { TwimlCallRecord } from './state.js';
import { Step } from './step.js';

export interface Interpretation {
  call: TwimlCallRecord;
  effects: StepEffect[];
  deferred: DeferredEffect[];
  /** Answer it after `effects`, and pass the reply as the next input. Do not store `call` before then. */
  request: ResourceRequest | undefined;
}

/**
 * Applies one input to a TwiML call, and runs verbs until the call has to wait, has ended, or needs a shared resource.
 * It is pure: it changes none of its arguments, and the same arguments give the same result.
 */
export function interpret(
  call: TwimlCallRecord,
  input: InterpreterInput,
  facts: StepFacts,
  now: number,
): Interpretation {
  const step = new Step(call, facts, now);
  if (call.status === 'queued') step.setStatus('initiated');
  if (input.is === 'tick') {
    step.call.dueAt = null;
    followParty(step);
  } else if (input.is === 'reply') {
    applyReply(step, structuredClone(input.reply));
  } else {
    applyInput(step, structuredClone(input));
  }
  runScripts(step);
  if (step.call.endedAt !== null) step.call.dueAt = null;
  return { call: step.call, effects: step.effects, deferred: step.deferred, request: step.request };
}
