// Safari does not run on Linux. These make a Chromium page behave like it in one respect each.

/** Runs in the page. mediasoup-client chooses its handler by these two properties. */
export function claimToBeSafari() {
  const value =
    'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1';
  Object.defineProperties(navigator, { userAgent: { value }, userAgentData: { value: undefined } });
}

/**
 * Runs in the page. As in WebKit, each audio element and each AudioContext stays silent until it has once been started
 * during a click or a key press. `tuneIsAudible()` says whether a tune's samples reach an element that is playing.
 */
export function demandGestureForSound() {
  const Unrestricted = AudioContext;
  const unlocked = new WeakSet<object>();
  const mayStart = (player: object) => {
    if (window.event?.isTrusted && ['click', 'keydown', 'touchend'].includes(window.event.type))
      unlocked.add(player);
    return unlocked.has(player);
  };

  HTMLAudioElement.prototype.play = function () {
    if (mayStart(this)) return HTMLMediaElement.prototype.play.call(this);
    return Promise.reject(new DOMException('A gesture is needed.', 'NotAllowedError'));
  };
  window.AudioContext = class extends Unrestricted {
    constructor() {
      super();
      if (!mayStart(this)) void this.suspend();
    }
    override resume() {
      return mayStart(this) ? super.resume() : new Promise<void>(() => {});
    }
  };

  let tap: { stream: MediaStream; analyser: AnalyserNode } | undefined;
  function tuneIsAudible() {
    const element = document.querySelector<HTMLAudioElement>('audio[data-tune]');
    if (!element || element.paused) return false;
    const stream = element.srcObject as MediaStream;
    if (tap?.stream !== stream) {
      const listener = new Unrestricted();
      tap = { stream, analyser: new AnalyserNode(listener) };
      listener.createMediaStreamSource(stream).connect(tap.analyser);
    }
    const samples = new Float32Array(tap.analyser.fftSize);
    tap.analyser.getFloatTimeDomainData(samples);
    return Math.max(...samples) > 0.005;
  }
  Object.assign(window, { tuneIsAudible });
}
