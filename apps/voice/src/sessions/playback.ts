import type { Playback, Prompt } from '@carillon/protocol/internal';
import type { Clip, Layer } from '../mixer/messages.js';
import { sentences } from '../prompts/sentences.js';
import type { SessionContext } from './context.js';

function splitPrompt(prompt: Prompt): Prompt[] {
  return prompt.is === 'speech' ? sentences(prompt.text).map((text) => ({ ...prompt, text })) : [prompt];
}

/** Plays the cues and reports `played`. Each prompt is prepared while the one before it plays. */
export async function runPlayback(
  { promptLibrary, mixer, reportSender }: SessionContext,
  { sid, layer, signal }: { sid: string; layer: Layer; signal: AbortSignal },
  { id, cues }: Playback,
): Promise<void> {
  const alerted = new Set<string>();
  const prepare = (prompt: Prompt): Promise<Clip[]> =>
    promptLibrary.clips({ sid, signal }, prompt, (alert) => {
      if (!alerted.has(alert.message)) reportSender.report(sid, alert);
      alerted.add(alert.message);
    });

  let playing = Promise.resolve();
  const play = async (clips: Clip[]): Promise<void> => {
    await playing;
    playing = mixer.play(sid, layer, clips, signal);
  };
  for (const { prompts, loop } of cues) {
    const round: Clip[] = [];
    for (const prompt of prompts.flatMap(splitPrompt)) {
      if (signal.aborted) return;
      const clips = await prepare(prompt);
      round.push(...clips);
      await play(clips);
    }
    const audible = round.some(({ length }) => length > 0);
    for (let count = 1; audible && count !== loop && !signal.aborted; count++) await play(round);
  }
  await playing;
  if (!signal.aborted) reportSender.report(sid, { is: 'played', id });
}
