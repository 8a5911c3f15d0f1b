// Times the stages of a move from outside the SDK, by watching each page's WebSocket and peer connections.
import type { SdkParticipant } from '../../e2e/support/sdk-browser.ts';

declare const marks: [name: string, at: number][];

/** In the order in which they happen. Each is when the last participant first got that far. */
export const STAGES = {
  'asked media.open': 'Asks for a path',
  'got media.open': 'Has one',
  'asked media.publish': 'Negotiated',
  'got media.publish': 'Published',
  connected: 'Connected',
  'got media.subscribe': 'Subscribed',
};

/** Runs in the page. */
export function markStages() {
  const made: typeof marks = [];
  const mark = (name: string) => made.push([name, Date.now()]);
  window.WebSocket = class extends WebSocket {
    private readonly asked = new Map<number, string>();

    constructor(url: string) {
      super(url);
      this.addEventListener('message', ({ data }) => {
        const { id, event, result } = JSON.parse(data);
        if (event) mark(event);
        else if (result?.subscriptions?.length !== 0) mark(`${result ? 'got' : 'refused'} ${this.asked.get(id)}`);
      });
    }

    override send(text: string) {
      const { id, ns, action } = JSON.parse(text);
      this.asked.set(id, `${ns}.${action}`);
      mark(`asked ${ns}.${action}`);
      super.send(text);
    }
  } as typeof WebSocket;
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      this.addEventListener('connectionstatechange', () => mark(this.connectionState));
    }
  };
  const { getSynchronizationSources } = RTCRtpReceiver.prototype;
  const delivering = new WeakSet<RTCRtpReceiver>();
  RTCRtpReceiver.prototype.getSynchronizationSources = function (this: RTCRtpReceiver) {
    const sources = getSynchronizationSources.call(this);
    if (sources.length > 0 && !delivering.has(this)) mark(`${this.track.kind} arrives`);
    if (sources.length > 0) delivering.add(this);
    return sources;
  };
  const { addTrack } = MediaStream.prototype;
  MediaStream.prototype.addTrack = function (this: MediaStream, track) {
    mark(`${track.kind} switches`);
    addTrack.call(this, track);
  };
  const { requestVideoFrameCallback } = HTMLVideoElement.prototype;
  HTMLVideoElement.prototype.requestVideoFrameCallback = function (this: HTMLVideoElement, callback) {
    const askedAt = Date.now();
    return requestVideoFrameCallback.call(this, (...frame) => {
      if (Date.now() - askedAt > 150) mark(`${this.ariaLabel} is shown after ${Date.now() - askedAt}`);
      callback(...frame);
    });
  };
  Object.assign(window, { marks: made });
}

/** Each participant's marks since a time, in milliseconds after it. */
export function takeMarks(participants: SdkParticipant[], since: number) {
  return Promise.all(
    participants.map(async ({ page }) =>
      (await page.evaluate(() => marks.splice(0)))
        .filter(([, at]) => at >= since)
        .map(([name, at]) => ({ name, ms: at - since })),
    ),
  );
}

export function stageTimes(all: Awaited<ReturnType<typeof takeMarks>>) {
  return Object.keys(STAGES).map((stage) =>
    Math.max(...all.flatMap((own) => own.find(({ name }) => name === stage)?.ms ?? [])),
  );
}
