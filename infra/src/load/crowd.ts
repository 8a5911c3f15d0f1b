import { setTimeout as sleep } from 'node:timers/promises';
import { mintAccessToken, type SigningKey } from '@carillon/server';
import { LoadMember, type MediaLoad } from './load-member.js';
import { camera, microphone, TrackSender } from './tracks.js';

const FPS = 30;
const PACKET_BYTES = 1100;
/** The generator's own machine could not keep up with more, and a replica closes sockets that wait too long to sign in. */
const JOINING_AT_ONCE = 100;

/** A `participant` has a microphone that is muted. A `speaker` sends a camera and a voice. */
export type Part = 'speaker' | 'participant' | 'viewer';

export interface CrowdOptions {
  /** Members take these in turn. */
  urls: string[];
  key: SigningKey;
  /** A channel's id, or a name. */
  room: string;
  /** Begins each identity. */
  prefix: string;
  media: MediaLoad;
  region?: string | undefined;
  /** Of each speaker's camera. */
  kbps: number;
}

export interface Arrival {
  /** How long each join took, of those that succeeded. */
  timesMs: number[];
  seconds: number;
}

/** Simulated people in one call. */
export class Crowd {
  readonly members: Record<Part, LoadMember[]> = { speaker: [], participant: [], viewer: [] };
  /** How often each reason was given, for joins that failed and for those that were tried again. */
  readonly failures = new Map<string, number>();
  readonly refusals = new Map<string, number>();
  readonly #options: CrowdOptions;
  #sender: TrackSender | undefined;
  #count = 0;
  #closed = false;

  constructor(options: CrowdOptions) {
    this.#options = options;
  }

  get all(): LoadMember[] {
    return Object.values(this.members).flat();
  }

  /** What each receiver should get of one speaker. */
  get packetsPerSpeaker(): number {
    return FPS * this.#frame.length + 1000 / microphone(true).periodMs;
  }

  /** They begin at `perSecond`, or as soon as earlier ones have finished. */
  async add(part: Part, count: number, perSecond = Infinity): Promise<Arrival> {
    const [start, timesMs] = [performance.now(), [] as number[]];
    let next = 0;
    const work = async (): Promise<void> => {
      for (let index; !this.#closed && (index = next++) < count;) {
        const waitMs = start + (index * 1000) / perSecond - performance.now();
        if (waitMs > 0) await sleep(waitMs);
        const begunAt = performance.now();
        await this.#join(part).then(
          () => timesMs.push(performance.now() - begunAt),
          (error: unknown) => tally(this.failures, error),
        );
      }
    };
    await Promise.all(Array.from({ length: Math.min(count, JOINING_AT_ONCE) }, work));
    return { timesMs, seconds: (performance.now() - start) / 1000 };
  }

  /** Each hangs up, the speakers last. */
  async leave(): Promise<void> {
    this.#closed = true;
    const leaving = this.all.reverse().values();
    const work = async (): Promise<void> => {
      // One that cannot hang up is dropped when its lifespan ends.
      for (const member of leaving) await member.leave().catch(() => {});
    };
    this.#sender?.close();
    await Promise.all(Array.from({ length: JOINING_AT_ONCE }, work));
  }

  close(): void {
    this.#closed = true;
    this.#sender?.close();
    for (const member of this.all) member.close();
  }

  get #frame(): number[] {
    const bytes = (this.#options.kbps * 1000) / 8 / FPS;
    const packets = Math.ceil(bytes / PACKET_BYTES);
    return Array<number>(packets).fill(Math.round(bytes / packets));
  }

  async #join(part: Part): Promise<void> {
    const { urls, key, room, prefix, media, region } = this.#options;
    const number = ++this.#count;
    const role = part === 'viewer' ? 'viewer' : 'participant';
    const token = await mintAccessToken(key, {
      identity: `${prefix}-${number}`,
      room,
      role,
      ttlSec: 24 * 3600,
    });
    const sends = part === 'speaker' && media === 'received';
    const member = await LoadMember.join(urls[number % urls.length]!, {
      token,
      media,
      region,
      tracks: {
        speaker: [microphone(true), camera(FPS, [this.#frame])],
        participant: [microphone(false)],
        viewer: [],
      }[part],
      speaks: part === 'speaker',
      sender: sends ? (this.#sender ??= new TrackSender()) : undefined,
      onRefusal: (error) => tally(this.refusals, error),
    });
    if (this.#closed) await member.leave();
    else this.members[part].push(member);
  }
}

function tally(counts: Map<string, number>, error: unknown): void {
  const { code, message } = error as NodeJS.ErrnoException;
  const reason = code && !message.includes(code) ? `${code}: ${message}` : message;
  counts.set(reason, (counts.get(reason) ?? 0) + 1);
}
