// How much of a word is lost when its speaker's microphone was not among those forwarded.
// Usage: npm run bench:first-word
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../e2e/support/fleet.ts';
import { type SdkParticipant, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { percentile, printTable } from './figures.ts';

const WORD_SEC = 0.4;
const TRIALS = 20;

const sfus = { east: { CARILLON_REGION: 'east' }, west: { CARILLON_REGION: 'west' } };
const [fleet, sdkBrowser] = await Promise.all([
  Fleet.start({ sfus, env: { CARILLON_SFU_LOUD_MICROPHONES: '1' } }),
  SdkBrowser.start(),
]);

try {
  const speaker = { client: { region: 'east' }, join: { video: false } };
  const listener = { client: { region: 'west' }, join: { video: false, audio: false } };
  const { ada, ben, cy } = await sdkBrowser.meeting(fleet.tenant, {
    ada: speaker,
    ben: speaker,
    cy: listener,
  });
  await Promise.all([ada.speak(0), ben.speak(0)]);
  await until('both are subscribed', () =>
    cy.evaluate((app) => app.call.feeds.flatMap(({ stream }) => stream.getAudioTracks()).length === 2),
  );

  // Counts the milliseconds in which anything loud is played.
  await cy.evaluate((app) => {
    const context = new AudioContext();
    const meter = context.createScriptProcessor(4096, 1, 1);
    const step = context.sampleRate / 200;
    const state = Object.assign(window, { loudMs: 0, meter });
    meter.onaudioprocess = ({ inputBuffer }) => {
      const samples = inputBuffer.getChannelData(0);
      for (let at = 0; at < samples.length; at += step) {
        const block = samples.subarray(at, at + step);
        if (block.some((sample) => Math.abs(sample) > 0.05))
          state.loudMs += (block.length / context.sampleRate) * 1000;
      }
    };
    for (const { stream, local } of app.call.feeds)
      if (!local) context.createMediaStreamSource(stream).connect(meter);
    meter.connect(context.destination);
  });

  async function heardOf(participant: SdkParticipant) {
    await cy.page.evaluate('loudMs = 0');
    await participant.page.evaluate(`sayFor(${WORD_SEC})`);
    await sleep(2000);
    return Math.round(await cy.page.evaluate<number>('loudMs'));
  }

  await heardOf(ben);
  const heard = { 'held back until the word': [] as number[], 'already forwarded': [] as number[] };
  for (let trial = 0; trial < TRIALS; trial++)
    for (const lengths of Object.values(heard)) lengths.push(await heardOf(trial % 2 ? ben : ada));

  const baseline = percentile(heard['already forwarded'], 0.5);
  printTable(
    Object.entries(heard).map(([name, lengths]) => ({
      Microphone: name,
      [`Heard of ${WORD_SEC * 1000} ms, median`]: percentile(lengths, 0.5),
      Least: Math.min(...lengths),
      'Median to already forwarded': (percentile(lengths, 0.5) / baseline).toFixed(2),
    })),
  );
} finally {
  await Promise.all([sdkBrowser.close(), fleet.close()]);
}
