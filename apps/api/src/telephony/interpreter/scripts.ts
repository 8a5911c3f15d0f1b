import { stepAnnounce } from '../conferences/announcer.js';
import { stopRecordings } from '../recordings/recordings.js';
import { stepHandset } from './sip-device.js';
import { enterByPin } from '../routing/dial-in.js';
import { CODES, type Verb } from '../twiml/verbs.js';
import { abortDial, beginDial, stepDial } from './verbs/dial.js';
import { abortEnqueue, beginEnqueue, stepEnqueue } from './verbs/enqueue.js';
import { load, stepFetch } from './documents.js';
import { beginGather, stepGather } from './verbs/gather.js';
import { stepLinked } from './verbs/dialled.js';
import { abortRecord, beginRecord, stepRecord } from './verbs/record.js';
import { leaveConference, stepListen } from './verbs/conference.js';
import { type Activity, newScript, ringOf, type ScriptRole, type Script } from './state.js';
import type { Turn } from './draft.js';

export type Cause = 'hangup' | 'redirect';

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

async function begin(turn: Turn, script: Script, verb: Verb): Promise<void> {
  const { verbs, where } = ALLOWED[script.role];
  if (!verbs.includes(verb.is))
    return turn.alert({
      code: CODES.schemaWarning,
      message: `<${verb.is}> cannot run ${where}, and is passed over.`,
      warning: true,
    });
  const waitsToAnswer =
    ['Pause', 'Redirect', 'Reject'].includes(verb.is) || (verb.is === 'Dial' && verb.answerOnBridge);
  if (!waitsToAnswer) await turn.answer();
  switch (verb.is) {
    case 'Say':
    case 'Play':
      script.activity = { is: 'play' };
      return turn.play(script, [verb.cue]);
    case 'Pause':
      script.activity = { is: 'pause', until: turn.now + verb.ms };
      return;
    case 'Redirect':
      return load(script, verb.hook);
    case 'Reject':
      return turn.hangUp(turn.answered ? 'completed' : verb.busy ? 'busy' : 'no-answer', verb.params);
    case 'Hangup':
      return turn.hangUp('completed', verb.params);
    case 'Leave':
      if (turn.state.main.activity?.is === 'enqueue') turn.state.main.activity.result = 'leave';
      return;
    case 'Pin':
      return enterByPin(turn, verb.digits);
    case 'Gather':
      return beginGather(turn, script, verb);
    case 'Record':
      return beginRecord(turn, script, verb);
    case 'Dial':
      return beginDial(turn, verb);
    case 'Enqueue':
      return beginEnqueue(turn, verb);
  }
}

/** Looks at how an activity stands. It is safe at any time, and one that is over gives up its place. */
async function step(turn: Turn, script: Script, activity: Activity): Promise<void> {
  switch (activity.is) {
    case 'play':
    case 'pause':
      if (activity.is === 'play' ? !script.playback : turn.reached(activity.until)) script.activity = null;
      return;
    case 'fetch':
      return stepFetch(turn, script, activity);
    case 'gather':
      return stepGather(turn, script, activity);
    case 'record':
      return stepRecord(turn, script, activity);
    case 'dial':
      return stepDial(turn, activity);
    case 'enqueue':
      return stepEnqueue(turn, activity);
    case 'linked':
      return stepLinked(turn, activity);
    case 'handset':
      return stepHandset(turn);
    case 'listen':
      return stepListen(turn, activity);
    case 'announce':
      return stepAnnounce(turn, activity);
  }
}

/** Says whether the script moved. */
async function run(turn: Turn, script: Script): Promise<boolean> {
  const { activity } = script;
  if (activity) {
    await step(turn, script, activity);
    return script.activity !== activity;
  }
  const verb = script.verbs.shift();
  if (verb) await begin(turn, script, verb);
  else if (script.role !== 'main') turn.state.aside = null;
  else turn.hangUp(turn.answered ? 'completed' : (turn.state.refusal ?? 'completed'));
  return true;
}

/** Stops whatever the line is doing, and lets go of all that it holds for that. */
export async function interrupt(turn: Turn, cause: Cause): Promise<void> {
  const { state } = turn;
  for (const activity of [state.aside?.activity, state.main.activity]) {
    if (activity?.is === 'record') await abortRecord(turn, activity, cause);
    if (activity?.is === 'dial') await abortDial(turn, activity, cause);
    if (activity?.is === 'enqueue') await abortEnqueue(turn, activity, cause);
  }
  await leaveConference(turn);
  Object.assign(state, { main: newScript('main'), aside: null, typed: '' });
}

async function close(turn: Turn, { outcome, returned }: NonNullable<Turn['ending']>): Promise<void> {
  const { line, state } = turn;
  Object.assign(line, { status: outcome, endedAt: new Date(turn.now) });
  await interrupt(turn, 'hangup');
  await stopRecordings(turn, { lineSid: line.sid });
  if (state.link) await turn.report(state.link, 'gone', { outcome, returned });
  if (state.splice) await turn.post(state.splice, { is: 'hangup' });
  await turn.advance(outcome);
  state.overlays = [];
  if (state.origin.is === 'sip-callee' && state.origin.destination.is === 'sip')
    state.origin.destination.login = null;
  const ring = ringOf(state.origin);
  if (ring && ring.until === turn.facts.party?.ringUntil) turn.errands.push({ is: 'give_up', ring });
  if (state.gateway) turn.errands.push({ is: 'close_gateway', gateway: state.gateway });
}

/** Runs verbs until the line has to wait, or has ended. */
export async function settle(turn: Turn): Promise<void> {
  const { line, state } = turn;
  while (!line.endedAt) {
    if (turn.ending) return close(turn, turn.ending);
    const unanswered = ['callee', 'sip-callee', 'unroutable'].includes(state.origin.is) && !turn.answered;
    const moved =
      !unanswered && ((await run(turn, state.main)) || (state.aside && (await run(turn, state.aside))));
    if (!moved && !turn.ending) break;
  }
  // Keys that are pressed while the next document is on its way are for that document.
  if ((state.aside ?? state.main).activity?.is !== 'fetch') state.typed = '';
}
