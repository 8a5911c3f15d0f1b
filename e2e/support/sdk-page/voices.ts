import worklet from './silence-worklet.js?url&no-inline';

declare const audioContext: () => AudioContext;

/** As in the web app, an old track is heard until the new one has started. */
const OVERLAP_MS = 100;

/** Listens to what each of the page's audio elements plays, across changes of its track. */
export class Voices {
  private readonly context = audioContext();
  private readonly meters = new Map<HTMLAudioElement, AudioWorkletNode>();
  private readonly sources = new Map<
    HTMLAudioElement,
    { source: MediaStreamAudioSourceNode; input: number }
  >();

  static async start() {
    const voices = new Voices();
    await voices.context.audioWorklet.addModule(worklet);
    voices.follow();
    return voices;
  }

  /** Call it after an element gets another stream. */
  follow() {
    for (const element of this.meters.keys()) if (!element.isConnected) this.meters.delete(element);
    for (const element of document.querySelectorAll('audio')) {
      const stream = element.srcObject as MediaStream | null;
      if (!stream || this.sources.get(element)?.source.mediaStream === stream) continue;
      const meter =
        this.meters.get(element) ??
        new AudioWorkletNode(this.context, 'silence', { numberOfInputs: 2, numberOfOutputs: 0 });
      const source = this.context.createMediaStreamSource(stream);
      const old = this.sources.get(element);
      // Each has an input of its own, so that two tones in opposite phase do not cancel.
      const input = old?.input === 0 ? 1 : 0;
      source.connect(meter, 0, input);
      setTimeout(() => old?.source.disconnect(), OVERLAP_MS);
      this.meters.set(element, meter);
      this.sources.set(element, { source, input });
    }
  }

  /** The longest silence in any voice since the last call of this, including one that has not ended. */
  async takeLongestSilence() {
    const longest = [...this.meters.values()].map(
      ({ port }) =>
        new Promise<number>((resolve) => {
          port.addEventListener('message', ({ data }) => resolve(data as number), { once: true });
          port.start();
          // oxlint-disable-next-line require-post-message-target-origin
          port.postMessage('take');
        }),
    );
    return Math.max(0, ...(await Promise.all(longest)));
  }
}
