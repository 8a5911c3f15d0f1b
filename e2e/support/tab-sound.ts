import { chromium, type Page } from 'playwright-core';
import { chromiumOptions } from './chromium.ts';

/** A browser whose tabs can capture their own sound. It has no test camera, because that would stand in for the tab too. */
export async function launchWithTabSound() {
  const { executablePath, args } = await chromiumOptions();
  return chromium.launch({
    executablePath,
    args: [
      ...args.filter((arg) => !arg.startsWith('--use-fake-')),
      '--auto-accept-this-tab-capture',
      '--disable-audio-output',
    ],
    ignoreDefaultArgs: ['--mute-audio'],
  });
}

/** Returns a function that gives the level, in decibels, at which the tab really plays a tone: after each element's volume. */
export async function captureTabSound(page: Page) {
  const analyser = await page.evaluateHandle(async () => {
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const options = { video: { width: 64, frameRate: 1 }, audio, preferCurrentTab: true };
    const stream = await MediaDevices.prototype.getDisplayMedia.call(navigator.mediaDevices, options);
    const context = new AudioContext();
    const node = new AnalyserNode(context, { fftSize: 4096, smoothingTimeConstant: 0 });
    context.createMediaStreamSource(stream).connect(node);
    return node;
  });
  return (tone: number) =>
    analyser.evaluate((node, hertz) => {
      const bins = new Float32Array(node.frequencyBinCount);
      node.getFloatFrequencyData(bins);
      const bin = Math.round((hertz * node.fftSize) / node.context.sampleRate);
      return Math.max(-120, ...bins.subarray(bin - 2, bin + 3));
    }, tone);
}
