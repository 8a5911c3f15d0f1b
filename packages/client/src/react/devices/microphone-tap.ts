export interface MicrophoneTap {
  source: AudioNode;
  /** The level of the last 20 ms or so, in decibels below full scale. */
  level: () => number;
  close: () => void;
}

const open = new Set<() => void>();

export function levelOf(analyser: AnalyserNode): number {
  const samples = new Float32Array(analyser.fftSize);
  analyser.getFloatTimeDomainData(samples);
  return 10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

/** Listens to a microphone on this device, even while it is muted, through a copy of its track that is never sent. */
export function tapMicrophone(track: MediaStreamTrack, context: AudioContext): MicrophoneTap {
  const copy = track.clone();
  copy.enabled = true;
  const source = context.createMediaStreamSource(new MediaStream([copy]));
  const analyser = new AnalyserNode(context, { fftSize: 1024 });
  source.connect(analyser);
  const close = (): void => {
    open.delete(close);
    copy.stop();
    source.disconnect();
  };
  open.add(close);
  return { source, level: () => levelOf(analyser), close };
}

/** A copy keeps its microphone open, and phones cannot open a second one. */
export function closeMicrophoneTaps(): void {
  for (const close of open) close();
}
