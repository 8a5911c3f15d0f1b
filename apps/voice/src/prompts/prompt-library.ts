import { hash } from 'node:crypto';
import { LIMITS } from '@carillon/protocol';
import { type MediaReport, type Prompt, RECORDING_RATE, VOICE } from '@carillon/protocol/internal';
import { type Bus, type Outbound, redactUrl, type Settings } from '@carillon/service';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { concat, pcmOf, RATE, shared } from '../dsp/frame.js';
import type { Clip } from '../mixer/messages.js';
import { speakWithEspeak } from './espeak.js';
import { download, type Freshness, readCachedFile } from './files.js';
import { RenderPool } from './render-pool.js';
import type { RenderJob } from './render-thread.js';
import { BUILT_IN_SOUNDS, dtmfTone, ringback } from './tones.js';

const CACHE_BYTES = 128 * 1024 * 1024;
/** Limited because each file is held in memory until it has been decoded. */
const FILES_AT_ONCE = 32;
const DIGIT_MS = 160;
const SILENCE_MS: Record<string, number> = { between: 80, w: 500, W: 1000 };

export type Alert = Extract<MediaReport, { is: 'alert' }>;

interface CachedAudio {
  samples: Int16Array;
  freshness?: Freshness;
  /** A hash of the file, so that it is not decoded again if it is downloaded unchanged. */
  digest?: string | undefined;
}

/** Whether any call still waits for the audio. Queued work that none waits for is skipped. */
type IsWanted = () => boolean;

class NotCachedError extends Error {}

function assertWanted(isWanted: IsWanted): void {
  if (!isWanted()) throw new Error('Nobody is waiting for it.');
}

const silence = (ms: number): Clip => ({ length: (ms * RATE) / 1000 });
const clipOf = (samples: Int16Array): Clip => ({ samples, length: samples.length });

/** Turns prompts into audio clips, and caches them. */
export class PromptLibrary {
  readonly #settings: Settings;
  readonly #bus: Bus;
  readonly #outbound: Outbound;
  readonly #cache = new LRUCache<string, CachedAudio>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ samples }, key) => samples.byteLength + key.length,
  });
  readonly #inFlight = new Map<string, { pending: Promise<CachedAudio>; waiters: IsWanted[] }>();
  readonly #files = pLimit(FILES_AT_ONCE);
  readonly #pool = new RenderPool();

  constructor(settings: Settings, bus: Bus, outbound: Outbound) {
    this.#settings = settings;
    this.#bus = bus;
    this.#outbound = outbound;
  }

  /** Never throws. A prompt that cannot be played raises an alert and returns no clips. */
  async clips(
    { sid, signal }: { sid: string; signal: AbortSignal },
    prompt: Prompt,
    alert: (alert: Alert) => void,
  ): Promise<Clip[]> {
    try {
      return await this.#clips(sid, prompt, () => !signal.aborted, alert);
    } catch (error) {
      if (signal.aborted) return [];
      const { message, code } = error as NodeJS.ErrnoException;
      const url = prompt.is === 'file' ? redactUrl(prompt.url) : undefined;
      const what = prompt.is === 'speech' ? '<Say> failed.' : `<Play> cannot play ${url ?? 'the recording'}.`;
      alert({
        is: 'alert',
        code: prompt.is === 'speech' ? 13_520 : 11_200,
        message: `${what} ${message || code}`,
        url,
      });
      return [];
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#pool.close(), this.#outbound.close()]);
  }

  async #clips(
    sid: string,
    prompt: Prompt,
    isWanted: IsWanted,
    alert: (alert: Alert) => void,
  ): Promise<Clip[]> {
    switch (prompt.is) {
      case 'silence':
        return [silence(prompt.ms)];
      case 'digits':
        return (await Promise.all(Array.from(prompt.digits, (digit) => this.#digit(digit)))).flat();
      case 'speech':
        return [clipOf(await this.#speech(prompt, isWanted, alert))];
      case 'file':
        return [clipOf((await this.#replicaFile(prompt, isWanted)) ?? (await this.#file(prompt, isWanted)))];
      case 'recording':
        return [
          clipOf(
            await this.#render(
              { is: 'recording', samples: await this.#recording(sid, prompt.sid) },
              isWanted,
            ),
          ),
        ];
      case 'ringback':
        return [clipOf(await this.#tone(prompt.country, () => ringback(prompt.country)))];
      case 'tune':
        return [
          clipOf(
            await (prompt.name === 'music'
              ? this.#renderCached({ is: 'music' })
              : this.#tone(prompt.name, BUILT_IN_SOUNDS[prompt.name])),
          ),
        ];
    }
  }

  async #digit(digit: string): Promise<Clip[]> {
    if (digit in SILENCE_MS) return [silence(SILENCE_MS[digit]!)];
    return [
      { ...clipOf(await this.#tone(digit, () => dtmfTone(digit, DIGIT_MS))), digit },
      silence(SILENCE_MS['between']!),
    ];
  }

  async #speech(
    prompt: Prompt & { is: 'speech' },
    isWanted: IsWanted,
    alert: (alert: Alert) => void,
  ): Promise<Int16Array> {
    const { text, male, language } = prompt;
    const english = (): Promise<Int16Array> => this.#renderCached({ is: 'speech', text, male }, isWanted);
    if (/^en\b/i.test(language)) return english();
    return this.#load(JSON.stringify(prompt), isWanted, async (cached, isWantedByAnyone) => {
      if (cached) return cached;
      const bytes = await speakWithEspeak(this.#settings.CARILLON_ESPEAK_BIN, text, language, male);
      return { samples: await this.#render({ is: 'file', bytes, contentType: '' }, isWantedByAnyone) };
    }).catch(({ message }: Error) => {
      if (!isWanted()) return new Int16Array(0);
      alert({
        is: 'alert',
        code: 13_331,
        message: `<Say language="${language}"> is spoken by the English voice: ${message}.`,
      });
      return english();
    });
  }

  /** `kept.key` identifies the file's content, so a cached copy is never stale. */
  async #replicaFile({ kept }: Prompt & { is: 'file' }, isWanted: IsWanted): Promise<Int16Array | undefined> {
    if (!kept) return undefined;
    const { key, content_type: contentType } = kept;
    const make = async (isWantedByAnyone: IsWanted): Promise<CachedAudio> => {
      assertWanted(isWantedByAnyone);
      const bytes = await readCachedFile(this.#bus, kept);
      if (!bytes) throw new NotCachedError();
      return { samples: await this.#render({ is: 'file', bytes, contentType }, isWantedByAnyone) };
    };
    try {
      return await this.#load(
        `${key} ${contentType}`,
        isWanted,
        async (cached, isWantedByAnyone) => cached ?? this.#files(make, isWantedByAnyone),
      );
    } catch (error) {
      if (error instanceof NotCachedError) return undefined;
      throw error;
    }
  }

  /** The cache key includes the account's signature, so no account gets another's copy. */
  #file(prompt: Prompt & { is: 'file' }, isWanted: IsWanted): Promise<Int16Array> {
    return this.#load(JSON.stringify(prompt), isWanted, async (cached, isWantedByAnyone) => {
      if (cached?.freshness && cached.freshness.until > Date.now()) return cached;
      return this.#files(async () => {
        assertWanted(isWantedByAnyone);
        const { file, freshness } = await download(this.#outbound, prompt, cached?.freshness);
        const digest = file ? hash('sha256', file.bytes) + file.contentType : cached?.digest;
        return {
          samples:
            file && digest !== cached?.digest
              ? await this.#render({ is: 'file', ...file }, isWantedByAnyone)
              : cached!.samples,
          freshness,
          digest,
        };
      });
    });
  }

  async #recording(sid: string, recordingSid: string): Promise<Int16Array> {
    const parts: Int16Array[] = [];
    for (let from = 0; from <= LIMITS.playMinutes * 60 * RECORDING_RATE; from += parts.at(-1)!.length) {
      const { samples } = await this.#bus.request(
        VOICE.readRecording,
        '',
        { sid, recording_sid: recordingSid, from },
        10_000,
      );
      if (samples === '') return concat(parts);
      parts.push(pcmOf(Buffer.from(samples, 'base64')));
    }
    throw new Error(`It lasts more than ${LIMITS.playMinutes} minutes.`);
  }

  /** A tone takes a millisecond or two, so it is made on this thread and never queues behind speech. */
  #tone(name: string, make: () => Int16Array): Promise<Int16Array> {
    return this.#load(
      name,
      () => true,
      (cached) => Promise.resolve(cached ?? { samples: shared(make()) }),
    );
  }

  #renderCached(job: RenderJob, isWanted: IsWanted = () => true): Promise<Int16Array> {
    return this.#load(
      JSON.stringify(job),
      isWanted,
      async (cached, isWantedByAnyone) => cached ?? { samples: await this.#render(job, isWantedByAnyone) },
    );
  }

  /** Concurrent loads of one key share one call of `make`, which gets the cached entry if there is one. */
  async #load(
    key: string,
    isWanted: IsWanted,
    make: (cached: CachedAudio | undefined, isWantedByAnyone: IsWanted) => Promise<CachedAudio>,
  ): Promise<Int16Array> {
    const known = this.#inFlight.get(key);
    const waiters = known?.waiters ?? [];
    waiters.push(isWanted);
    const pending =
      known?.pending ??
      make(this.#cache.get(key), () => waiters.some((one) => one())).finally(() =>
        this.#inFlight.delete(key),
      );
    this.#inFlight.set(key, { pending, waiters });
    const cached = await pending;
    this.#cache.set(key, cached);
    return cached.samples;
  }

  #render(job: RenderJob, isWanted: IsWanted): Promise<Int16Array> {
    return this.#pool.run(job, () => assertWanted(isWanted));
  }
}
