import { hash } from 'node:crypto';
import { LIMITS } from '@carillon/protocol';
import { type Prompt, RECORDING_RATE, type MediaReport, VOICE } from '@carillon/protocol/internal';
import { type Bus, type Outbound, type Settings, redactUrl } from '@carillon/service';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import type { Clip } from '../mixer/messages.js';
import { concat, pcmOf, RATE, shared } from '../signal/frame.js';
import { speakOther } from './espeak.js';
import { download, type Freshness, readKept } from './files.js';
import type { Job } from './studio.js';
import { keyTone, ringback, TUNES } from './tones.js';

const CACHE_BYTES = 128 * 1024 * 1024;
const STUDIO_THREADS = 2;
/** A thread that is still at one job after this is ended. */
const JOB_SEC = 120;
const THREAD_HEAP_MB = 512;
/** Each is held in memory until it has been decoded. */
const FILES_AT_ONCE = 32;
const KEY_MS = 160;
const SILENCE_MS: Record<string, number> = { between: 80, w: 500, W: 1000 };

export type Alert = Extract<MediaReport, { is: 'alert' }>;

interface Copy {
  samples: Int16Array;
  freshness?: Freshness;
  /** Of a file, so that one which comes again unchanged is not decoded again. */
  digest?: string | undefined;
}

/** Whether anyone is still waiting. Work that is not wanted when its turn comes is left undone. */
type Wanted = () => boolean;

class NotKeptError extends Error {}

function insist(wanted: Wanted): void {
  if (!wanted()) throw new Error('Nobody is waiting for it.');
}

const silence = (ms: number): Clip => ({ length: (ms * RATE) / 1000 });
const clipOf = (samples: Int16Array): Clip => ({ samples, length: samples.length });

/** Turns prompts into sound, and keeps what it has made. */
export class Library {
  readonly #settings: Settings;
  readonly #bus: Bus;
  readonly #outbound: Outbound;
  readonly #copies = new LRUCache<string, Copy>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ samples }, key) => samples.byteLength + key.length,
  });
  readonly #making = new Map<string, { copy: Promise<Copy>; wanted: Wanted[] }>();
  readonly #jobs = pLimit(STUDIO_THREADS);
  readonly #files = pLimit(FILES_AT_ONCE);
  #studio: Piscina<Job, Int16Array> | undefined;

  constructor(settings: Settings, bus: Bus, outbound: Outbound) {
    this.#settings = settings;
    this.#bus = bus;
    this.#outbound = outbound;
  }

  /** Never throws: a prompt that cannot be played is an alert and no sound. */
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
    await Promise.all([this.#studio?.destroy(), this.#outbound.close()]);
  }

  async #clips(sid: string, prompt: Prompt, wanted: Wanted, alert: (alert: Alert) => void): Promise<Clip[]> {
    switch (prompt.is) {
      case 'silence':
        return [silence(prompt.ms)];
      case 'digits':
        return (await Promise.all(Array.from(prompt.digits, (key) => this.#key(key)))).flat();
      case 'speech':
        return [clipOf(await this.#speech(prompt, wanted, alert))];
      case 'file':
        return [clipOf((await this.#kept(prompt, wanted)) ?? (await this.#file(prompt, wanted)))];
      case 'recording':
        return [
          clipOf(
            await this.#run({ is: 'recording', samples: await this.#recording(sid, prompt.sid) }, wanted),
          ),
        ];
      case 'ringback':
        return [clipOf(await this.#tone(prompt.country, () => ringback(prompt.country)))];
      case 'tune':
        return [
          clipOf(
            await (prompt.name === 'music'
              ? this.#remembered({ is: 'music' })
              : this.#tone(prompt.name, TUNES[prompt.name])),
          ),
        ];
    }
  }

  async #key(key: string): Promise<Clip[]> {
    if (key in SILENCE_MS) return [silence(SILENCE_MS[key]!)];
    return [
      { ...clipOf(await this.#tone(key, () => keyTone(key, KEY_MS))), key },
      silence(SILENCE_MS['between']!),
    ];
  }

  async #speech(
    prompt: Prompt & { is: 'speech' },
    wanted: Wanted,
    alert: (alert: Alert) => void,
  ): Promise<Int16Array> {
    const { text, male, language } = prompt;
    const english = (): Promise<Int16Array> => this.#remembered({ is: 'speech', text, male }, wanted);
    if (/^en\b/i.test(language)) return english();
    return this.#once(JSON.stringify(prompt), wanted, async (copy, byAnyone) => {
      if (copy) return copy;
      const bytes = await speakOther(this.#settings.CARILLON_ESPEAK_BIN, text, language, male);
      return { samples: await this.#run({ is: 'file', bytes, contentType: '' }, byAnyone) };
    }).catch(({ message }: Error) => {
      if (!wanted()) return new Int16Array(0);
      alert({
        is: 'alert',
        code: 13_331,
        message: `<Say language="${language}"> is spoken by the English voice: ${message}.`,
      });
      return english();
    });
  }

  /** The key stands for the file's content, so a copy is never stale. */
  async #kept({ kept }: Prompt & { is: 'file' }, wanted: Wanted): Promise<Int16Array | undefined> {
    if (!kept) return undefined;
    const { key, content_type: contentType } = kept;
    const make = async (byAnyone: Wanted): Promise<Copy> => {
      insist(byAnyone);
      const bytes = await readKept(this.#bus, kept);
      if (!bytes) throw new NotKeptError();
      return { samples: await this.#run({ is: 'file', bytes, contentType }, byAnyone) };
    };
    try {
      return await this.#once(
        `${key} ${contentType}`,
        wanted,
        async (copy, byAnyone) => copy ?? this.#files(make, byAnyone),
      );
    } catch (error) {
      if (error instanceof NotKeptError) return undefined;
      throw error;
    }
  }

  /** The signature is an account's own, so no account is given another's copy. */
  #file(prompt: Prompt & { is: 'file' }, wanted: Wanted): Promise<Int16Array> {
    return this.#once(JSON.stringify(prompt), wanted, async (copy, byAnyone) => {
      if (copy?.freshness && copy.freshness.until > Date.now()) return copy;
      return this.#files(async () => {
        insist(byAnyone);
        const { file, freshness } = await download(this.#outbound, prompt, copy?.freshness);
        const digest = file ? hash('sha256', file.bytes) + file.contentType : copy?.digest;
        return {
          samples:
            file && digest !== copy?.digest
              ? await this.#run({ is: 'file', ...file }, byAnyone)
              : copy!.samples,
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

  /** A tone takes a millisecond or two, so it is made here and never waits behind speech. */
  #tone(name: string, make: () => Int16Array): Promise<Int16Array> {
    return this.#once(
      name,
      () => true,
      (copy) => Promise.resolve(copy ?? { samples: shared(make()) }),
    );
  }

  #remembered(job: Job, wanted: Wanted = () => true): Promise<Int16Array> {
    return this.#once(
      JSON.stringify(job),
      wanted,
      async (copy, byAnyone) => copy ?? { samples: await this.#run(job, byAnyone) },
    );
  }

  /** Lines that want the same thing at the same moment share the work. */
  async #once(
    key: string,
    wanted: Wanted,
    make: (copy: Copy | undefined, byAnyone: Wanted) => Promise<Copy>,
  ): Promise<Int16Array> {
    const known = this.#making.get(key);
    const all = known?.wanted ?? [];
    all.push(wanted);
    const making =
      known?.copy ??
      make(this.#copies.get(key), () => all.some((one) => one())).finally(() => this.#making.delete(key));
    this.#making.set(key, { copy: making, wanted: all });
    const copy = await making;
    this.#copies.set(key, copy);
    return copy.samples;
  }

  #run(job: Job, wanted: Wanted): Promise<Int16Array> {
    const studio = (this.#studio ??= new Piscina({
      filename: new URL('studio.js', import.meta.url).href,
      minThreads: STUDIO_THREADS,
      maxThreads: STUDIO_THREADS,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
      execArgv: ['--disable-warning=ExperimentalWarning'],
    }));

    return this.#jobs(async () => {
      insist(wanted);
      const signal = AbortSignal.timeout(JOB_SEC * 1000);
      try {
        return await studio.run(job, { signal });
      } catch (cause) {
        throw signal.aborted ? new Error(`It was not ready after ${JOB_SEC} s of work.`, { cause }) : cause;
      }
    });
  }
}
