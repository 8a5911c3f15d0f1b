import { ensureChromium } from '@carillon/infra';
import { type Browser, chromium, type Page } from 'playwright-core';

export interface LaunchOptions {
  args?: string[];
  /** A wrapper that starts Chromium, for example inside a network namespace. */
  executablePath?: string;
  fps?: number;
}

const DISABLED_FEATURES = [
  'WebRtcHideLocalIpsWithMdns',
  'MediaRouter',
  // Chromium draws each window's toolbar and address bar in renderers of their own, even when headless. They cost a
  // second of CPU time for each page that a test opens.
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
  'SpareRendererForSitePerProcess',
];

export async function chromiumOptions({ args = [], executablePath, fps = 10 }: LaunchOptions = {}) {
  return {
    executablePath: executablePath ?? (await ensureChromium()),
    args: [
      `--use-fake-device-for-media-stream=fps=${fps},device-count=3`,
      '--use-fake-ui-for-media-stream',
      '--autoplay-policy=no-user-gesture-required',
      // No look-up and no multicast leaves the machine, and media is sent from loopback to loopback.
      '--host-resolver-rules=MAP insecure.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.*, EXCLUDE 10.77.*',
      `--disable-features=${DISABLED_FEATURES.join()}`,
      '--webrtc-ip-handling-policy=default_public_interface_only',
      '--disable-quic',
      '--disable-gpu',
      ...args,
    ],
  };
}

export async function launchChromium(options?: LaunchOptions) {
  return chromium.launch(await chromiumOptions(options));
}

export interface FakeDevices {
  /** The tone that this participant's microphone makes, in hertz. */
  tone: number;
  /** The camera's height. Unset: 180, which is cheap to encode. */
  height?: number;
  /** Leaves Chromium's own test microphones in place of the tone. */
  native?: boolean;
}

/**
 * Runs in the page. The camera is Chromium's own test pattern. The microphone is a pure tone, so that a listener can
 * tell who it hears, and the screen is a moving canvas.
 */
export function installFakeDevices({ tone, height = 180, native }: FakeDevices) {
  // An insecure origin has no `mediaDevices`.
  const devices = navigator.mediaDevices ?? ({} as MediaDevices);
  const capture = devices.getUserMedia?.bind(devices);
  const opened: MediaStreamTrack[] = [];
  // One context that plays on no device, since each output stream costs a twentieth of a core.
  let shared: AudioContext | undefined;
  const audioContext = () =>
    (shared ??= new AudioContext({ sinkId: { type: 'none' } } as AudioContextOptions));
  let volume: GainNode | undefined;
  const voice = () => {
    if (!volume) {
      const audio = audioContext();
      volume = new GainNode(audio, { gain: 0.2 });
      const oscillator = new OscillatorNode(audio, { frequency: tone });
      oscillator.connect(volume);
      oscillator.start();
    }
    return volume;
  };

  devices.getUserMedia = async (constraints = {}) => {
    if (native) {
      const real = await capture(constraints);
      opened.push(...real.getTracks());
      return real;
    }
    const size = { width: (height * 16) / 9, height };
    const camera =
      constraints.video && (await capture({ video: { ...(constraints.video as object), ...size } }));
    const stream = new MediaStream(camera ? camera.getTracks() : []);
    if (constraints.audio) {
      const output = new MediaStreamAudioDestinationNode(voice().context as AudioContext);
      voice().connect(output);
      stream.addTrack(output.stream.getAudioTracks()[0]!);
    }
    opened.push(...stream.getTracks());
    return stream;
  };

  devices.getDisplayMedia = async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 400 });
    const pen = canvas.getContext('2d')!;
    setInterval(() => {
      pen.fillStyle = '#f4f1ea';
      pen.fillRect(0, 0, 640, 400);
      pen.fillStyle = '#222';
      pen.font = '48px sans-serif';
      pen.fillText(`Slide ${Date.now() % 10_000}`, 60, 210);
    }, 100);
    return canvas.captureStream();
  };

  Object.assign(window, {
    opened,
    audioContext,
    setVolume: (gain: number) => (voice().gain.value = gain),
    sayFor(seconds: number) {
      const { gain, context } = voice();
      gain
        .setValueAtTime(0.2, context.currentTime + 0.1)
        .setValueAtTime(0, context.currentTime + 0.1 + seconds);
    },
    /** The tones that the page's audio elements are playing, to the nearest 100 Hz. */
    async heard() {
      const listener = audioContext();
      const playing = [...document.querySelectorAll<HTMLAudioElement>('audio:not([data-tune])')].filter(
        (element) => !element.paused && !element.muted,
      );
      const tracks = playing.flatMap(
        (element) => (element.srcObject as MediaStream | null)?.getAudioTracks() ?? [],
      );
      const taps = tracks.map((track) => {
        const source = listener.createMediaStreamSource(new MediaStream([track]));
        return {
          source,
          analyser: source.connect(
            new AnalyserNode(listener, { fftSize: 2048, smoothingTimeConstant: 0 }),
          ) as AnalyserNode,
        };
      });
      await new Promise((resolve) => setTimeout(resolve, 200));
      const tones = taps.flatMap(({ source, analyser }) => {
        const bins = new Float32Array(1024);
        analyser.getFloatFrequencyData(bins);
        // A source that stays connected uses CPU time until the page closes.
        source.disconnect();
        const peak = Math.max(...bins);
        return peak > -60 ? [Math.round((bins.indexOf(peak) * listener.sampleRate) / 2048 / 100) * 100] : [];
      });
      return tones.sort((a, b) => a - b);
    },
    /** The labels of the tiles whose video decodes at least two frames within a second. */
    async moving() {
      const videos = [...document.querySelectorAll('video')];
      // Firefox counts no playback quality for a stream.
      const frames = (video: HTMLVideoElement & { mozPaintedFrames?: number }) =>
        video.mozPaintedFrames ?? video.getVideoPlaybackQuality().totalVideoFrames;
      const before = videos.map(frames);
      const advanced = () => videos.filter((video, index) => frames(video) >= before[index]! + 2);
      for (let waited = 0; waited < 1000 && advanced().length < videos.length; waited += 50) {
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      return advanced()
        .map((video) => video.closest('[aria-label]')?.ariaLabel ?? '')
        .sort();
    },
  });
}

/** One person at one browser tab. */
export class Participant {
  readonly page: Page;
  /** Uncaught errors, and violations of the Content-Security-Policy. */
  readonly faults: string[] = [];

  constructor(page: Page) {
    this.page = page;
    page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    page.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && this.faults.push(message.text()),
    );
  }

  static async newPage(
    browser: Browser,
    fakeDevices: FakeDevices,
    viewport = { width: 800, height: 520 },
    locale = 'en-US',
  ) {
    const context = await browser.newContext({
      viewport,
      locale,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(30_000);
    await context.addInitScript(installFakeDevices, fakeDevices);
    return context.newPage();
  }

  hears() {
    return this.page.evaluate<number[]>('heard()');
  }

  sees() {
    return this.page.evaluate<string[]>('moving()');
  }

  speak(gain: number) {
    return this.page.evaluate(`setVolume(${gain})`);
  }

  /** The state of each track that the page has ever captured. */
  devices() {
    return this.page.evaluate<string[]>('opened.map((track) => track.readyState)');
  }

  click(name: string) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  /** The tunes that are playing, such as `ring`. */
  tunes() {
    return this.page.evaluate(() =>
      [...document.querySelectorAll<HTMLAudioElement>('audio[data-tune]')]
        .filter(({ paused }) => !paused)
        .map(({ dataset }) => dataset.tune),
    );
  }

  shows(text: string | RegExp) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Chooses from the menu that a button opens. */
  async choose(menu: string, item: string) {
    await this.click(menu);
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  close() {
    return this.page.context().close();
  }
}
