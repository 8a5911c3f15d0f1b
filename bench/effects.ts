// What a background costs for each frame, and how much noise suppression takes off.
// Usage: npm run bench:effects
import { join } from 'node:path';
import { launchChromium } from '../e2e/support/chromium.ts';
import { installNoisyVoice, installScene, spokenSentence } from '../e2e/support/effects-scene.ts';
import { servePage } from '../e2e/support/serve-page.ts';
import type { Measures } from './effects-page/main.ts';
import { percentile, printTable } from './figures.ts';

declare const measures: Measures;

const [site, browser] = await Promise.all([
  servePage(join(import.meta.dirname, 'effects-page')),
  launchChromium(),
]);
try {
  const page = await browser.newPage();
  page.on('console', (message) => message.type() === 'warning' && console.warn(message.text()));
  page.on('pageerror', (error) => console.error(error));
  await page.addInitScript(installScene);
  await page.addInitScript(installNoisyVoice, await spokenSentence());
  await page.goto(site.url);

  const frames = [];
  for (const height of [360, 720]) {
    const runs = {
      'canvas blur (baseline)': await page.evaluate((lines) => measures.timeCanvasBlur(lines), height),
      'background blur': await page.evaluate((lines) => measures.timeBackground(lines, 'blur'), height),
      'background picture': await page.evaluate((lines) => measures.timeBackground(lines, 'picture'), height),
    };
    const baseline = percentile(runs['canvas blur (baseline)'].costs, 0.5);
    for (const [name, { costs, room }] of Object.entries(runs))
      frames.push({
        Frame: `${height}p, ${name}`,
        'Median, ms': percentile(costs, 0.5).toFixed(1),
        'p95, ms': percentile(costs, 0.95).toFixed(1),
        'Relative to the baseline': (percentile(costs, 0.5) / baseline).toFixed(2),
        "The wall's contrast that is left": Math.abs(room).toFixed(2),
      });
  }
  printTable(frames);

  const noises = [];
  for (const [name, smoothing] of Object.entries({ 'white noise': 0, "a fan's rumble": 0.95 })) {
    const { before, speech, after, cleanSpeech } = await page.evaluate(
      (value) => measures.measureNoise(value),
      smoothing,
    );
    noises.push({
      Noise: name,
      'Below the speech, dB': (cleanSpeech - before[0]).toFixed(1),
      'Removed before speech, dB': (before[0] - before[1]).toFixed(1),
      'Removed after speech, dB': (after[0] - after[1]).toFixed(1),
      'Speech lost, dB': (cleanSpeech - speech[1]).toFixed(1),
    });
  }
  printTable(noises);
} finally {
  await Promise.all([browser.close(), site.close()]);
}
