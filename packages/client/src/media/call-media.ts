import type { Call, Leg, Path, Quality, Signal, Source } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import type { ClientError } from '../core/errors.js';
import type { Person } from '../core/model.js';
import { type Feed, Feeds } from './feeds.js';
import type { LocalMedia } from './local-media.js';
import { type MediaConnectionState, PathManager } from './path-manager.js';
import { slotOf, slotOfVoice } from './plan.js';
import type { WebRtc } from './web-rtc.js';

/** The server repeats `media.speakers` and `media.quality` more often than this, so an older value is out of date. */
const SPEAKING_TTL_MS = 1000;
const QUALITY_TTL_MS = 5000;

/** One element in which the application displays a video. */
export interface View {
  /** Sets the displayed height in device pixels. Pass 0 while the video is hidden. */
  resize: (height: number) => void;
  close: () => void;
}

/** One of the tracks that carry a large room's loudest voices. */
export interface Voice {
  readonly id: string;
  readonly track: MediaStreamTrack;
  /** Whose voice it carries, if that is known yet. */
  readonly person: Person | undefined;
}

export interface CallMediaSetup {
  connection: Connection;
  webRtc: WebRtc;
  local: () => LocalMedia;
  /** The call with only the members of this member's room. */
  call: () => Call;
  changed: () => void;
  error: (error: ClientError) => void;
}

/** A call's media as its session exposes it: feeds, views, the active speaker and each leg's connection quality. */
export class CallMedia {
  /** The leg of the active speaker. */
  speaker: string | null = null;
  paths: PathManager | undefined;
  lowData: boolean;
  voices: readonly Voice[] = [];
  /** By slot. */
  #voiceLegIds: (string | null)[] = [];
  readonly #setup: CallMediaSetup;
  readonly #feeds: Feeds;
  readonly #views = new Map<string, Map<View, number>>();
  readonly #qualities = new Map<string, { quality: Quality; at: number }>();
  #audible = { legIds: new Set<string>(), at: 0 };
  #legId: string | undefined;

  constructor(setup: CallMediaSetup) {
    this.#setup = setup;
    this.lowData = setup.webRtc.options.lowData ?? false;
    this.#feeds = new Feeds(setup.webRtc.options.delegate?.createMediaStream ?? (() => new MediaStream()));
  }

  get feeds(): readonly Feed[] {
    return this.#feeds.list;
  }

  get state(): MediaConnectionState {
    return this.paths?.state ?? 'connected';
  }

  /** Starts media for a leg, and again for the new leg after a rejoin. */
  start(legId: string, path: Path | null): void {
    if (!this.#setup.webRtc.enabled) return;
    this.paths?.close();
    this.#legId = legId;
    const viewHeight = (leg: string, source: 'camera' | 'screen'): number | undefined => {
      if (this.lowData && source === 'camera') return 0;
      const heights = this.#views.get(slotOf(leg, source));
      return heights && Math.max(...heights.values());
    };
    this.paths = new PathManager(
      { ...this.#setup, local: this.#setup.local(), legId, viewHeight, lowData: () => this.lowData },
      path,
    );
  }

  show(id: string, height: number): View {
    const view: View = {
      resize: (pixels) => {
        const heights = this.#views.get(id) ?? new Map<View, number>();
        this.#views.set(id, heights.set(view, Math.min(Math.max(Math.ceil(pixels) || 0, 0), 8640)));
        this.#setup.changed();
      },
      close: () => {
        const heights = this.#views.get(id);
        if (heights?.delete(view) && heights.size === 0) this.#views.delete(id);
        this.#setup.changed();
      },
    };
    view.resize(height);
    return view;
  }

  handleSignal(signal: Signal): void {
    if (signal.event === 'media.speakers') {
      this.speaker = signal.speaker ?? this.speaker;
      this.#audible = { legIds: new Set(signal.levels.map(({ leg_id }) => leg_id)), at: Date.now() };
    } else if (signal.event === 'media.voices') {
      this.#voiceLegIds = signal.leg_ids;
    } else if (signal.event === 'media.quality') {
      for (const { leg_id, quality } of signal.legs) this.#qualities.set(leg_id, { quality, at: Date.now() });
    } else {
      return this.paths?.handleSignal(signal);
    }
    this.#setup.changed();
  }

  /** Returns whether the feeds changed. */
  update(): boolean {
    const { paths } = this;
    const legId = this.#legId;
    if (!paths || !legId) return false;
    const local = this.#setup.local();
    const now = Date.now();
    paths.update();
    const isMuted = (leg: Leg, source: Source): boolean | undefined => {
      if (leg.id !== legId && this.lowData && source === 'camera') return true;
      if (leg.id !== legId) return leg.tracks.find((track) => track.source === source)?.muted;
      return local.tracks.has(source) ? local.isMuted(source) : undefined;
    };
    const call = this.#setup.call();
    // Sound from the user's own other device would be an echo.
    const ownLegs = call.members.find(({ legs }) => legs.some(({ id }) => id === legId))?.legs ?? [];
    const voiceTracks = paths.voiceTracks.map((track, slot) =>
      ownLegs.some(({ id }) => id === this.#voiceLegIds[slot] && id !== legId) ? undefined : track,
    );
    const voiceOf = (leg: string, source: Source): MediaStreamTrack | undefined =>
      source === 'microphone' ? voiceTracks[this.#voiceLegIds.indexOf(leg)] : undefined;
    const changed = this.#feeds.update({
      call,
      legId,
      isMuted,
      track: (leg, source) =>
        leg === legId
          ? local.tracks.get(source)
          : (paths.playout.track(slotOf(leg, source)) ?? voiceOf(leg, source)),
      isSpeaking: (leg) => now - this.#audible.at < SPEAKING_TTL_MS && this.#audible.legIds.has(leg),
      quality: (leg) => {
        const known = this.#qualities.get(leg);
        return known && now - known.at < QUALITY_TTL_MS ? known.quality : 'good';
      },
    });
    this.voices = voiceTracks.flatMap((track, slot) => {
      const person = this.feeds.find((feed) => feed.legId === this.#voiceLegIds[slot])?.person;
      return track ? { id: slotOfVoice(slot), track, person } : [];
    });
    return changed;
  }

  close(): void {
    this.paths?.close();
    this.paths = undefined;
    this.#feeds.list = [];
    this.voices = [];
    this.speaker = null;
  }
}
