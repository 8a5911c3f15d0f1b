import type { Participant } from './chromium.ts';

/**
 * Runs in the page. The screen becomes a slide with a magenta square, and with 1,500 Hz on the left and 2,100 Hz on the
 * right. If `refusal` is set, the picker fails with that message.
 */
export function installSlide() {
  const state = window as { refusal?: string; asked?: unknown; shared?: MediaStream };
  navigator.mediaDevices.getDisplayMedia = async (options) => {
    state.asked = options;
    if (state.refusal) throw new DOMException(state.refusal, 'NotAllowedError');
    const canvas = Object.assign(document.createElement('canvas'), { width: 960, height: 600 });
    const pen = canvas.getContext('2d')!;
    const stream = canvas.captureStream();
    const timer = setInterval(() => {
      if (!stream.active) clearInterval(timer);
      pen.fillStyle = '#f4f1ea';
      pen.fillRect(0, 0, 960, 600);
      pen.fillStyle = '#f0f';
      pen.fillRect(340, 220, 60, 60);
      pen.fillStyle = '#222';
      pen.font = '48px sans-serif';
      pen.fillText('Plan for the spring', 60, 100);
    }, 200);
    const audio = new AudioContext();
    const merger = new ChannelMergerNode(audio, { numberOfInputs: 2 });
    for (const [side, frequency] of [1500, 2100].entries()) {
      const oscillator = new OscillatorNode(audio, { frequency });
      oscillator.connect(new GainNode(audio, { gain: side === 0 ? 0.2 : 0.05 })).connect(merger, 0, side);
      oscillator.start();
    }
    const output = new MediaStreamAudioDestinationNode(audio);
    merger.connect(output);
    stream.addTrack(output.stream.getAudioTracks()[0]!);
    return (state.shared = stream);
  };
}

export type Colour = [red: number, green: number, blue: number];

export const SQUARE: Colour = [255, 0, 255];

/** The middle and the width of all that has a colour in a screenshot of the page. */
export async function find({ page }: Participant, colour: Colour) {
  const png = (await page.screenshot()).toString('base64');
  return page.evaluate(
    async ([base64, wanted]) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      let [left, right, top, bottom] = [Infinity, -1, Infinity, -1];
      for (let pixel = 0; pixel < data.length / 4; pixel++) {
        if (wanted.some((level, channel) => Math.abs(data[pixel * 4 + channel]! - level) > 30)) continue;
        const [x, y] = [pixel % image.width, Math.floor(pixel / image.width)];
        [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), y];
      }
      return right < 0
        ? undefined
        : { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + 1 };
    },
    [png, colour] as const,
  );
}

/** The loudest tone on the left and on the right of each sound that the page plays, to the nearest 100 Hz. */
export function stereoTones({ page }: Participant) {
  return page.evaluate(async () => {
    const audio = new AudioContext();
    const sounds = [...document.querySelectorAll<HTMLAudioElement>('audio:not([data-tune])')].map(
      (element) => {
        const splitter = new ChannelSplitterNode(audio, { numberOfOutputs: 2 });
        audio.createMediaStreamSource(element.srcObject as MediaStream).connect(splitter);
        return [0, 1].map((side) => splitter.connect(new AnalyserNode(audio), side) as AnalyserNode);
      },
    );
    await new Promise((resolve) => setTimeout(resolve, 300));
    const loudest = (analyser: AnalyserNode) => {
      const bins = new Float32Array(1024);
      analyser.getFloatFrequencyData(bins);
      return Math.round((bins.indexOf(Math.max(...bins)) * audio.sampleRate) / 2048 / 100) * 100;
    };
    const tones = sounds.map((sides) => sides.map(loudest));
    await audio.close();
    return tones;
  });
}
