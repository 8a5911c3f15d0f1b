// Runs verbs. A verb that takes time has three parts: `beginVerb` makes it the script's activity, `advanceActivity`
// checks whether it is over, and `interrupt` releases what it holds if the call is redirected or ends first.
import { CODES, type Verb } from '../twiml/verbs.js';
import type { Activity, InterruptCause } from './activities.js';
import { advanceFetch, fetchDocument } from './documents.js';
import { advanceSipDevice } from './sip-device.js';
import { newScript, type Origin, ringOf, type Script, type ScriptRole } from './state.js';
import type { Step } from './step.js';
import { advanceAnnounce, advanceListen, leaveConference } from './verbs/conference.js';
import { abortDial, advanceDial, beginDial } from './verbs/dial.js';
import { advanceDialled } from './verbs/dialled.js';
import { abortEnqueue, advanceEnqueue } from './verbs/enqueue.js';
import { advanceGather, beginGather } from './verbs/gather.js';
import { abortRecord, advanceRecord, beginRecord } from './verbs/record.js';

const PROMPTS: Verb['is'][] = ['Say', 'Play', 'Pause', 'Redirect'];
const ALLOWED: Record<ScriptRole, { verbs: Verb['is'][]; where: string }> = {
  main: {
    verbs: [...PROMPTS, 'Gather', 'Record', 'Dial', 'Enqueue', 'Reject', 'Hangup', 'Pin'],
    where: 'outside a queue',
  },
  screen: { verbs: [...PROMPTS, 'Gather', 'Record', 'Reject', 'Hangup'], where: "in a noun's url" },
  notice: { verbs: [...PROMPTS, 'Hangup'], where: "in a <Queue>'s url" },
  queue: { verbs: [...PROMPTS, 'Gather', 'Leave', 'Hangup'], where: "in a queue's waitUrl" },
  conference: { verbs: PROMPTS, where: "in a conference's waitUrl" },
};

/** Calls with these origins run no verb until their party answers. */
const OUTBOUND: Origin['is'][] = ['callee', 'sip-callee', 'unroutable'];

function beginVerb(step: Step, script: Script, verb: Verb): void {
  const { verbs, where } = ALLOWED[script.role];
  if (!verbs.includes(verb.is)) {
    const message = `<${verb.is}> cannot run ${where}, and is passed over.`;
    return step.alert({ code: CODES.schemaWarning, message, warning: true });
  }
  const waitsToAnswer =
    ['Pause', 'Redirect', 'Reject'].includes(verb.is) || (verb.is === 'Dial' && verb.answerOnBridge);
  if (!waitsToAnswer) step.answer();
  switch (verb.is) {
    case 'Say':
    case 'Play':
      script.activity = { is: 'play' };
      return step.play(script, [verb.cue]);
    case 'Pause':
      script.activity = { is: 'pause', until: step.now + verb.ms };
      return;
    case 'Redirect':
      return fetchDocument(step, script, verb.webhook);
    case 'Reject':
      return step.hangUp(step.answered ? 'completed' : verb.busy ? 'busy' : 'no-answer', verb.params);
    case 'Hangup':
      return step.hangUp('completed', verb.params);
    case 'Leave':
      if (step.state.main.activity?.is === 'enqueue') step.state.main.activity.result = 'leave';
      return;
    case 'Pin':
      return step.ask({ is: 'find-meeting', pin: verb.digits });
    case 'Gather':
      return beginGather(step, script, verb);
    case 'Record':
      return beginRecord(step, script, verb);
    case 'Dial':
      return beginDial(step, verb);
    case 'Enqueue':
      return step.ask({ is: 'join-queue', verb });
    default:
      return verb satisfies never;
  }
}

/** Safe to repeat at any time. An activity that is over replaces `script.activity`. */
function advanceActivity(step: Step, script: Script, activity: Activity): void {
  switch (activity.is) {
    case 'play':
    case 'pause':
      if (activity.is === 'play' ? !script.playback : step.reached(activity.until)) script.activity = null;
      return;
    case 'fetch':
      return advanceFetch(step, script, activity);
    case 'gather':
      return advanceGather(step, script, activity);
    case 'record':
      return advanceRecord(step, script, activity);
    case 'dial':
      return advanceDial(step, activity);
    case 'enqueue':
      return advanceEnqueue(step, activity);
    case 'dialled':
      return advanceDialled(step, activity);
    case 'sip-device':
      return advanceSipDevice(step);
    case 'listen':
      return advanceListen(step, activity);
    case 'announce':
      return advanceAnnounce(step, activity);
    default:
      return activity satisfies never;
  }
}

/** Returns false if the script is waiting. */
function advanceScript(step: Step, script: Script): boolean {
  const { activity } = script;
  if (activity) {
    if (activity === step.upToDate) step.upToDate = undefined;
    else advanceActivity(step, script, activity);
    return script.activity !== activity || step.ending !== undefined || step.request !== undefined;
  }
  const verb = script.verbs.shift();
  if (verb) beginVerb(step, script, verb);
  else if (script.role !== 'main') step.state.secondary = null;
  else step.hangUp(step.answered ? 'completed' : (step.state.unansweredStatus ?? 'completed'));
  return true;
}

/** Stops both scripts, and releases the recordings, child calls, queue and conference that they hold. */
export function interrupt(step: Step, cause: InterruptCause): void {
  const { state } = step;
  for (const activity of [state.secondary?.activity, state.main.activity]) {
    if (activity?.is === 'record') abortRecord(step, activity, cause);
    if (activity?.is === 'dial') abortDial(step, activity, cause);
    if (activity?.is === 'enqueue') abortEnqueue(step, activity, cause);
  }
  leaveConference(step);
  state.main = newScript('main');
  state.secondary = null;
  state.digitBuffer = '';
}

function endCall(step: Step, { status, returned }: NonNullable<Step['ending']>): void {
  const { call, state } = step;
  call.status = status;
  call.endedAt = step.now;
  interrupt(step, 'hangup');
  step.emit({ is: 'stop-recording' });
  if (state.parentDial) step.reportProgress(state.parentDial, 'gone', { outcome: status, returned });
  if (state.splice) step.send(state.splice, { is: 'hangup' });
  step.setStatus(status);
  state.overlays = [];
  // The row outlives the call, and must not keep a `<Sip>` password.
  if (state.origin.is === 'sip-callee' && state.origin.destination.is === 'sip')
    state.origin.destination.login = null;
  const ring = ringOf(state.origin);
  if (ring && ring.until === step.facts.party?.ringUntil)
    step.deferred.push({ is: 'end-ring', ring, declined: state.sip?.params['SipResponseCode'] === '603' });
  if (state.gateway) step.deferred.push({ is: 'close-gateway', gateway: state.gateway });
}

/** Runs until both scripts are waiting, the call has ended, or a verb has made a request. */
export function runScripts(step: Step): void {
  const { call, state } = step;
  while (call.endedAt === null) {
    if (step.request) return;
    if (step.ending) return endCall(step, step.ending);
    if (OUTBOUND.includes(state.origin.is) && !step.answered) break;
    if (!advanceScript(step, state.main) && !(state.secondary && advanceScript(step, state.secondary))) break;
  }
  // Digits that are pressed while a document is being fetched are kept for that document.
  if ((state.secondary ?? state.main).activity?.is !== 'fetch') state.digitBuffer = '';
}
