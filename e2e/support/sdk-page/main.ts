// A minimal application of the SDK, with the counters that tests and benchmarks read.
import {
  attachVideo,
  type CallSession,
  type ClientOptions,
  connect,
  type JoinOptions,
} from '@carillon/client';
import { Voices } from './voices.ts';

interface Tile {
  video: HTMLVideoElement;
  audio?: HTMLAudioElement;
  detach: () => void;
  lastFrameAt: number;
  longestGap: number;
}

const TICK_MS = 25;
/** The cameras' frame interval, and how long the main thread has been busy so far. */
let [frameMs, busyMs] = [0, 0];
const tiles = new Map<string, Tile>();
let voices: Voices | undefined;
const labelOf = ({ person, purpose }: CallSession['feeds'][number]) =>
  person.identity.replace(/-[0-9a-f]{6}$/, '') + (purpose === 'screen' ? ' screen' : '');

function addTile(call: CallSession, feed: CallSession['feeds'][number]) {
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    ariaLabel: labelOf(feed),
    width: 320,
    height: 180,
  });
  document.body.append(video);
  const tile: Tile = {
    video,
    detach: attachVideo(call, feed, video),
    lastFrameAt: performance.now(),
    longestGap: 0,
  };
  let before = { presented: Infinity, busyMs };
  const onFrame = (_: number, { presentationTime, presentedFrames }: VideoFrameCallbackMetadata) => {
    // A page is not told of the frames that are shown while its main thread is busy.
    const unreportedMs = Math.min(
      Math.max(0, presentedFrames - before.presented - 1) * frameMs,
      busyMs - before.busyMs,
    );
    before = { presented: presentedFrames, busyMs };
    app.frames++;
    tile.longestGap = Math.max(tile.longestGap, presentationTime - tile.lastFrameAt - unreportedMs);
    tile.lastFrameAt = presentationTime;
    video.requestVideoFrameCallback(onFrame);
  };
  video.requestVideoFrameCallback(onFrame);
  tiles.set(feed.id, tile);
  return tile;
}

const streamOf = ({ audio }: Tile) => audio?.srcObject as MediaStream | undefined;
const listen = () => voices?.follow(new Map([...tiles].map(([id, tile]) => [id, streamOf(tile)])));

function stop(audio: HTMLAudioElement | undefined) {
  audio?.remove();
  audio?.pause();
}

/** As in the web app, an old track plays until the new one does. */
function play(tile: Tile, track: MediaStreamTrack) {
  const old = tile.audio;
  tile.audio = Object.assign(new Audio(), { autoplay: true, srcObject: new MediaStream([track]) });
  for (const event of ['playing', 'pause']) tile.audio.addEventListener(event, () => stop(old));
  document.body.append(tile.audio);
}

function draw(call: CallSession) {
  const remote = call.feeds.filter(({ local }) => !local);
  for (const [id, { video, audio, detach }] of tiles) {
    if (remote.some((feed) => feed.id === id)) continue;
    detach();
    video.remove();
    stop(audio);
    tiles.delete(id);
  }
  for (const feed of remote) {
    const tile = tiles.get(feed.id) ?? addTile(call, feed);
    const [track] = feed.stream.getAudioTracks();
    const [playing] = streamOf(tile)?.getAudioTracks() ?? [];
    if (track && playing !== track) play(tile, track);
    // A voice slot's track goes on with someone else's voice.
    if (!track && call.voices.some((voice) => voice.track === playing)) {
      stop(tile.audio);
      delete tile.audio;
    }
  }
  listen();
}

const app = {
  client: undefined as unknown as Awaited<ReturnType<typeof connect>>,
  call: undefined as unknown as CallSession,
  errors: [] as { code: string; message: string }[],
  states: [] as string[],
  /** The number of frames shown so far, on all tiles together. */
  frames: 0,

  /** Keeps the page's own stalls out of `takeLongestGap`, where frames of this interval were shown during them. */
  discountStalls(intervalMs: number) {
    frameMs = intervalMs;
    let tickedAt = performance.now();
    setInterval(() => {
      busyMs += Math.max(0, performance.now() - tickedAt - TICK_MS);
      tickedAt = performance.now();
    }, TICK_MS);
  },

  async connect(options: ClientOptions) {
    const handleNewCall = (call: CallSession) => {
      app.call = call;
      call.on('streams', () => draw(call));
      call.on('state', (state) => app.states.push(state));
      call.on('error', ({ code, message }) => app.errors.push({ code, message }));
    };
    const delegate = { ...options.delegate, handleNewCall };
    app.client = await connect({ videoOnDemand: true, ...options, delegate });
  },

  async join(channelId: string, options: JoinOptions) {
    await app.client.createGroupCall(channelId, 'video', options);
  },

  tile: (label: string) => [...tiles.values()].find(({ video }) => video.ariaLabel === label)!.video,
  speaker: () => app.call.activeSpeaker && labelOf(app.call.activeSpeaker),
  qualities: () => Object.fromEntries(app.call.feeds.map((feed) => [labelOf(feed), feed.quality])),

  /**
   * The longest time that any tile went without a frame since the last call of this, including a gap that has not
   * ended.
   */
  takeLongestGap() {
    const now = performance.now();
    const gaps = [...tiles.values()].map((tile) => Math.max(tile.longestGap, now - tile.lastFrameAt));
    for (const tile of tiles.values()) tile.longestGap = 0;
    return Math.max(0, ...gaps);
  },

  /** As `takeLongestGap`, for the voices. The first call starts to listen. */
  async takeLongestSilence() {
    voices ??= await Voices.start();
    listen();
    return voices.takeLongestSilence();
  },

  /** WebRTC's statistics of one type, each with its codec and its candidates filled in. */
  async stats(type: string) {
    const { reports } = await app.call.diagnostics();
    return reports.flatMap((report) =>
      [...report.values()]
        .filter((entry) => entry.type === type && entry.mid !== 'probator')
        .map((entry) => ({
          ...entry,
          codec: report.get(entry.codecId),
          local: report.get(report.get(entry.selectedCandidatePairId)?.localCandidateId),
          remote: report.get(report.get(entry.selectedCandidatePairId)?.remoteCandidateId),
          label: app.call.feeds
            .filter(({ stream }) => stream.getTrackById(entry.trackIdentifier ?? ''))
            .map(labelOf)[0],
        })),
    );
  },
};

export type App = typeof app;
Object.assign(window, { app });
