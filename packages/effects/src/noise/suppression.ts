import type { ProcessorContext, TrackProcessor } from '@carillon/client';
import { noiseUrls } from '../assets.js';
import { download } from '../download.js';

// GTCRN and not RNNoise, which took under 5 dB off white noise until somebody had spoken.
const WORKLET = '@sapphi-red/web-noise-suppressor/gtcrn';
const SAMPLE_RATE = 48_000;
/** The model works in bursts, 16 ms apart. A shorter buffer would run empty on a slow device. */
const latencyHint = 0.02;
const POLL_MS = 50;
const START_POLLS = 200;
/** How long the browser may keep the audio context suspended before the plain microphone takes over. */
const RESUME_MS = 2000;

const MONO = { channelCount: 1, channelCountMode: 'explicit' } as const;

function openSource(track: MediaStreamTrack): [AudioContext, AudioNode] {
  const stream = new MediaStream([track]);
  const context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint });
  try {
    return [context, context.createMediaStreamSource(stream)];
  } catch (error) {
    void context.close();
    // Firefox connects a microphone only at the device's own rate. 44.1 kHz is near enough for the model.
    const native = new AudioContext({ latencyHint });
    if (native.sampleRate === 44_100) return [native, native.createMediaStreamSource(stream)];
    void native.close();
    throw error;
  }
}

/** The worklet reports neither that it has started nor that it could not: it stays silent. So play a faint tone through it. */
async function untilRunning(node: AudioWorkletNode, signal: AbortSignal): Promise<void> {
  const { context } = node;
  const tone = new OscillatorNode(context);
  const volume = new GainNode(context, { gain: 0.001 });
  const analyser = new AnalyserNode(context);
  tone.connect(volume).connect(node).connect(analyser);
  tone.start();
  const samples = new Float32Array(analyser.fftSize);
  for (let polls = 0; !samples.some((sample) => Math.abs(sample) > 0); polls++) {
    if (polls === START_POLLS) throw new Error('The noise suppression worklet did not start.');
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    signal.throwIfAborted();
    analyser.getFloatTimeDomainData(samples);
  }
  tone.stop();
  volume.disconnect();
  node.disconnect();
}

/** A suspended context sends silence, and its user would not know. iOS suspends one for a phone call. */
function keepRunning(context: AudioContext, fail: ProcessorContext['fail']): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  context.addEventListener('statechange', () => {
    clearTimeout(timer);
    if (context.state === 'running' || context.state === 'closed') return;
    timer = setTimeout(() => fail(new Error('The browser suspended audio processing.')), RESUME_MS);
    context.resume().catch(fail);
  });
}

async function process(
  track: MediaStreamTrack,
  { signal, fail }: ProcessorContext,
): Promise<MediaStreamTrack> {
  const urls = noiseUrls();
  const wasmBinary = await download(urls.wasm);
  // Fails at once, and with a reason, if the file is damaged or the Content-Security-Policy forbids WebAssembly.
  await WebAssembly.compile(wasmBinary);
  signal.throwIfAborted();

  const [context, source] = openSource(track);
  signal.addEventListener('abort', () => void context.close());
  await context.audioWorklet.addModule(urls.worklet);
  const node = new AudioWorkletNode(context, WORKLET, {
    ...MONO,
    processorOptions: { maxChannels: 1, wasmBinary },
  });
  node.onprocessorerror = () => fail(new Error('The noise suppression worklet crashed.'));
  context.resume().catch(fail);
  await untilRunning(node, signal);
  keepRunning(context, fail);

  const destination = new MediaStreamAudioDestinationNode(context, MONO);
  source.connect(node).connect(destination);
  // Firefox collects a source that nothing refers to, even while it is connected.
  signal.addEventListener('abort', () => source.disconnect());
  return destination.stream.getAudioTracks()[0]!;
}

/** A microphone processor that keeps speech and removes other sound, in an audio worklet. */
export function noiseSuppression(): TrackProcessor {
  return { process };
}
