// Times the stages of a move from outside the SDK, by watching each page's WebSocket and peer connections.
import type { SdkParticipant } from '../../e2e/support/sdk-browser.ts';

declare const marks: [name: string, at: number][];

/** Each is when the last participant first got that far. With a standby, no path is asked for or connected. */
export const STAGES = {
  'media.move': 'Told to move',
  'asked media.check': 'Notices silence',
  'asked media.open': 'Asks for a path',
  connected: 'Connected',
  'got media.subscribe': 'Subscribed',
  'got media.publish': 'Published',
  'picture returns': 'Picture returns',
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
        else if (result?.subscriptions?.length !== 0)
          mark(`${result ? 'got' : 'refused'} ${this.asked.get(id)}`);
      });
    }

    override send(text: string) {
      const { id, ns, action } = JSON.parse(text);
      const name = text.includes('standby_for') ? 'a standby' : `${ns}.${action}`;
      this.asked.set(id, name);
      mark(`asked ${name}`);
      super.send(text);
    }
  } as typeof WebSocket;
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      this.addEventListener('connectionstatechange', () => mark(this.connectionState));
    }
  };
  const addTrack = Object.getOwnPropertyDescriptor(MediaStream.prototype, 'addTrack')!.value;
  MediaStream.prototype.addTrack = function (this: MediaStream, track) {
    mark(`${track.kind} switches`);
    const tile = [...document.querySelectorAll('video')].find(({ srcObject }) => srcObject === this);
    if (track.kind === 'video') tile?.requestVideoFrameCallback(() => mark('picture returns'));
    addTrack.call(this, track);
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

/** What follows the move, as when the next standby is made, is left out. */
export function stageTimes(all: Awaited<ReturnType<typeof takeMarks>>) {
  const first = (own: (typeof all)[number], stage: string) => own.find(({ name }) => name === stage)?.ms;
  const returns = all.flatMap((own) => first(own, 'picture returns') ?? []);
  // After an ICE restart, no track is replaced.
  const ended = returns.length > 0 ? Math.max(...returns) : Infinity;
  return Object.keys(STAGES).map((stage) =>
    Math.max(...all.flatMap((own) => first(own, stage) ?? []).filter((ms) => ms <= ended)),
  );
}
