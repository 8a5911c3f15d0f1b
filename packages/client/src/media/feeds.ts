import type { Call, Leg, Member, Quality, Source } from '@carillon/protocol';
import type { Person } from '../core/model.js';
import { slotOf } from './plan.js';

/** The media of one tile: a device's camera and microphone, or its shared screen. Each change makes a new object. */
export interface Feed {
  /** `id` and `stream` stay the same for as long as the device is in the call, and in this member's room. */
  readonly id: string;
  readonly legId: string;
  readonly purpose: 'usermedia' | 'screen';
  readonly person: Person;
  /** Whether it is this device's own. */
  readonly local: boolean;
  /** True for a viewer, a recorder or an agent with no video. Play its audio, and give it no tile. */
  readonly hidden: boolean;
  readonly stream: MediaStream;
  readonly audioMuted: boolean;
  readonly videoMuted: boolean;
  readonly onHold: boolean;
  readonly handRaised: boolean;
  readonly speaking: boolean;
  readonly quality: Quality;
}

const SOURCES = {
  usermedia: { audio: 'microphone', video: 'camera' },
  screen: { audio: 'screen_audio', video: 'screen' },
} as const;

export interface FeedInput {
  call: Call;
  legId: string;
  /** Undefined if the leg has no track of this source. */
  isMuted: (leg: Leg, source: Source) => boolean | undefined;
  track: (legId: string, source: Source) => MediaStreamTrack | undefined;
  isSpeaking: (legId: string) => boolean;
  quality: (legId: string) => Quality;
}

const IS_FIREFOX = /\bFirefox\//.test(globalThis.navigator?.userAgent ?? '');

const isInBackground = ({ role, kind }: Member): boolean =>
  role === 'viewer' || kind === 'recorder' || kind === 'agent';

const isVideo = ({ kind }: MediaStreamTrack): boolean => kind === 'video';

/**
 * Firefox shows a new video track only if it is added while none is being shown, and otherwise freezes on the old one's
 * last frame. A clone keeps the stream from running empty between the two.
 */
function replaceInFirefox(stream: MediaStream, oldVideo: MediaStreamTrack, newVideo: MediaStreamTrack): void {
  const placeholder = newVideo.clone();
  stream.addTrack(placeholder);
  stream.removeTrack(oldVideo);
  stream.addTrack(newVideo);
  stream.removeTrack(placeholder);
  placeholder.stop();
}

/** Makes `tracks` the stream's only tracks. Returns whether that changed anything. */
export function setTracks(stream: MediaStream, tracks: MediaStreamTrack[]): boolean {
  const present = stream.getTracks();
  const added = tracks.filter((track) => !present.includes(track));
  const removed = present.filter((track) => !tracks.includes(track));
  const [oldVideo, newVideo] = [removed.find(isVideo), added.find(isVideo)];
  if (IS_FIREFOX && oldVideo && newVideo) replaceInFirefox(stream, oldVideo, newVideo);
  // Add before removing: a playing stream that has no tracks ends.
  for (const track of added) stream.addTrack(track);
  for (const track of removed) stream.removeTrack(track);
  return added.length + removed.length > 0;
}

/** Derives a call's feeds from its roster and its tracks. */
export class Feeds {
  list: readonly Feed[] = [];
  readonly #createStream: () => MediaStream;

  constructor(createStream: () => MediaStream) {
    this.#createStream = createStream;
  }

  /** Returns whether anything changed. */
  update(input: FeedInput): boolean {
    const before = new Map(this.list.map((feed) => [feed.id, feed]));
    const joined = input.call.members.filter(({ state }) => state === 'joined');
    const list = joined.flatMap((member) =>
      member.legs.flatMap((leg) => {
        const publishes = leg.tracks.length > 0 || leg.id === input.legId;
        if (isInBackground(member) && !publishes) return [];
        const shared = input.isMuted(leg, 'screen') !== undefined;
        const purposes = shared ? (['usermedia', 'screen'] as const) : (['usermedia'] as const);
        return purposes.map((purpose) => this.#feed(input, member, leg, purpose, before));
      }),
    );
    if (list.length === this.list.length && list.every((feed, index) => feed === this.list[index]))
      return false;
    this.list = list;
    return true;
  }

  #feed(
    input: FeedInput,
    member: Member,
    leg: Leg,
    purpose: Feed['purpose'],
    known: Map<string, Feed>,
  ): Feed {
    const { audio, video } = SOURCES[purpose];
    const id = slotOf(leg.id, video);
    const before = known.get(id);
    const { identity, domain, name, guest, picture, address } = member;
    const audioMuted = leg.on_hold || member.muted_by_host || (input.isMuted(leg, audio) ?? true);
    const videoMuted = leg.on_hold || (input.isMuted(leg, video) ?? true);
    const feed: Feed = {
      id,
      legId: leg.id,
      purpose,
      person:
        before?.person.name === name && before.person.picture === picture
          ? before.person
          : { identity, domain, name, guest, ...(picture && { picture }), ...(address && { address }) },
      local: leg.id === input.legId,
      hidden: videoMuted && isInBackground(member),
      stream: before?.stream ?? this.#createStream(),
      audioMuted,
      videoMuted,
      onHold: leg.on_hold,
      handRaised: purpose === 'usermedia' && member.hand_raised_at !== null,
      speaking: purpose === 'usermedia' && !audioMuted && input.isSpeaking(leg.id),
      quality: input.quality(leg.id),
    };
    // A video element plays no audio until it has a first frame, so a muted video track is left out.
    const tracks = [input.track(leg.id, audio), feed.videoMuted ? undefined : input.track(leg.id, video)];
    const tracksChanged = setTracks(
      feed.stream,
      tracks.filter((track) => track !== undefined),
    );
    const same =
      before &&
      !tracksChanged &&
      Object.entries(feed).every(([key, value]) => before[key as keyof Feed] === value);
    return same ? before : feed;
  }
}
