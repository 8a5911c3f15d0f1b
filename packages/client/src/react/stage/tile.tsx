import { Hand, MicOff, Pause, SignalLow, SignalMedium, Volume2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { attachVideo } from '../../calls/attach-video.js';
import type { CallSession } from '../../calls/call-session.js';
import type { Feed } from '../../media/feeds.js';
import { Avatar, hueOf } from '../components/avatar.js';
import { Domain, fullName } from '../components/names.js';
import { useText } from '../context.js';
import { MutedForYou } from '../devices/muted-for-you.js';
import type { CallText } from '../text.js';
import { LazyShareView } from './share/lazy-parts.js';

/**
 * A camera's video is cropped to fill its tile if at least this fraction stays visible. Otherwise it is letterboxed.
 */
const MIN_VISIBLE = 0.9;

export interface TileProps {
  call: CallSession;
  feed: Feed;
}

export function labelOf({ person, purpose, local }: Feed, text: CallText): string {
  if (purpose === 'screen') return text.screenOf(fullName(person));
  return local ? text.you(person.name) : fullName(person);
}

function chooseFit(video: HTMLVideoElement): void {
  const ratio = video.videoWidth / video.videoHeight / (video.clientWidth / video.clientHeight);
  if (Number.isFinite(ratio))
    video.style.objectFit = Math.min(ratio, 1 / ratio) >= MIN_VISIBLE ? 'cover' : 'contain';
}

/** A feed's video, received at the size at which it is displayed. */
export function FeedVideo({ call, feed }: TileProps): ReactNode {
  const ref = useRef<HTMLVideoElement>(null);
  const camera = feed.purpose === 'usermedia';
  // Not on `feed`, since each change makes a new object. One that leaves the room and returns has a new stream.
  useEffect(() => {
    const video = ref.current;
    if (!video) return undefined;
    const sizes = new ResizeObserver(() => chooseFit(video));
    if (camera) sizes.observe(video);
    const detach = attachVideo(call, feed, video);
    return () => {
      sizes.disconnect();
      detach();
    };
  }, [feed.id, feed.stream, camera]);
  return (
    <video
      ref={ref}
      className="crl-video"
      muted
      data-mirrored={feed.local && camera}
      onResize={({ currentTarget }) => camera && chooseFit(currentTarget)}
    />
  );
}

export function Tile({ call, feed }: TileProps): ReactNode {
  const text = useText();
  const { person, purpose, videoMuted, audioMuted, onHold, handRaised, speaking, quality } = feed;
  const Signal = quality === 'poor' ? SignalLow : SignalMedium;
  const label = labelOf(feed, text);
  return (
    <figure
      className="crl-tile"
      style={hueOf(person.name)}
      data-speaking={speaking}
      data-blank={videoMuted}
      aria-label={label}
    >
      {videoMuted ? (
        <Avatar name={person.name} picture={person.picture} size="large" />
      ) : (
        <FeedVideo call={call} feed={feed} />
      )}
      {purpose === 'screen' && !videoMuted && <LazyShareView call={call} feed={feed} />}
      {handRaised && (
        <span className="crl-hand">
          <Hand size={16} role="img" aria-label={text.handRaised} />
        </span>
      )}
      <figcaption>
        {onHold && <Pause size={14} role="img" aria-label={text.onHold} />}
        {!onHold && audioMuted && purpose === 'usermedia' && (
          <MicOff size={14} role="img" aria-label={text.muted} />
        )}
        <MutedForYou callId={call.id} person={person} />
        {purpose === 'screen' && !audioMuted && (
          <Volume2 size={14} role="img" aria-label={text.shareHasSound} />
        )}
        <bdi>{labelOf({ ...feed, person: { ...person, domain: null } }, text)}</bdi>
        <Domain of={person.domain} />
        {(quality === 'fair' || quality === 'poor') && (
          <Signal size={16} className="crl-weak" role="img" aria-label={text.quality[quality]} />
        )}
      </figcaption>
    </figure>
  );
}
