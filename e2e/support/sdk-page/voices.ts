import worklet from './silence-worklet.js?url&no-inline';

declare const audioContext: () => AudioContext;

/** As in the web app, an old track is heard until the new one has started. */
const OVERLAP_MS = 100;

/** Listens to each voice, across changes of its track. */
export class Voices {
  private readonly context = audioContext();
  private readonly meters = new Map<string, AudioWorkletNode>();
  private readonly sources = new Map<string, { source: MediaStreamAudioSourceNode; input: number }>();

  static async start() {
    const voices = new Voices();
    await voices.context.audioWorklet.addModule(worklet);
    return voices;
  }

  /** Takes the stream that each feed is playing now. */
  follow(streams: Map<string, MediaStream | undefined>) {
    for (const id of this.meters.keys()) if (!streams.has(id)) this.meters.delete(id);
    for (const [id, stream] of streams) {
      const old = this.sources.get(id);
      if (!stream || old?.source.mediaStream === stream) continue;
      const meter =
        this.meters.get(id) ??
        new AudioWorkletNode(this.context, 'silence', { numberOfInputs: 2, numberOfOutputs: 0 });
      const source = this.context.createMediaStreamSource(stream);
      // Each has an input of its own, so that two tones in opposite phase do not cancel.
      const input = old?.input === 0 ? 1 : 0;
      source.connect(meter, 0, input);
      setTimeout(() => old?.source.disconnect(), OVERLAP_MS);
      this.meters.set(id, meter);
      this.sources.set(id, { source, input });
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
