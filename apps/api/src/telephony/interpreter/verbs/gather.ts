import type { GatherActivity, Script } from '../state.js';
import type { Turn } from '../draft.js';
import type { GatherVerb } from '../../twiml/verbs.js';
import { conclude } from '../documents.js';

export function beginGather(turn: Turn, script: Script, verb: GatherVerb): void {
  const { state } = turn;
  // Callers end an entry with the finish key even where its length has ended it already.
  if (state.typed && verb.finishOnKey.includes(state.typed.charAt(0))) state.typed = state.typed.slice(1);
  script.activity = { is: 'gather', verb, digits: '', deadline: null };
  turn.play(script, verb.cues);
}

export function stepGather(turn: Turn, script: Script, gathering: GatherActivity): void {
  const { state } = turn;
  const { verb } = gathering;
  const finish = (key: string): void => {
    const { digits } = gathering;
    if (verb.asksPin && digits) script.verbs.unshift({ is: 'Pin', digits });
    conclude(script, digits || verb.actionOnEmptyResult ? verb.action : null, {
      Digits: digits,
      FinishedOnKey: key,
      msg: 'Gather End',
    });
  };
  while (verb.takesDigits && state.typed) {
    const key = state.typed.charAt(0);
    state.typed = state.typed.slice(1);
    [script.playback, gathering.deadline] = [null, null];
    if (verb.finishOnKey.includes(key)) return finish(key);
    if ((gathering.digits += key).length >= verb.numDigits) return finish('');
  }
  if (!script.playback && turn.reached((gathering.deadline ??= turn.now + verb.timeoutMs))) finish('');
}
