// An application may answer a request for TwiML with an audio file. The replica that fetched it caches it in memory and
// serves it to the voice node, so that the application is not asked twice.
import { hash } from 'node:crypto';
import { LIMITS } from '@carillon/protocol';
import { type BodyOf, type Prompt, type ReplyOf, VOICE } from '@carillon/protocol/internal';
import { Bus, type OutboundResponse } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Runtime } from '../../platform/runtime.js';

/** The limit for cached files, and separately for files that are still downloading. */
const MEMORY_BYTES = 256 * 1024 * 1024;
/** Long enough for the longest file to start again on another voice node. */
const KEEP_MS = (LIMITS.playMinutes + 5) * 60_000;
/** In base64, this is half of NATS's limit for one message. */
const PIECE_BYTES = 384 * 1024;

/** How audio files begin. The voice node decides which format it is, and says so if it cannot play it. */
const SIGNATURES =
  // oxlint-disable-next-line no-control-regex -- it matches bytes
  /^((RIFF|RF64|BW64).{4}WAVE|FORM.{4}AIF|\.snd\0|.{4}ftyp|\x1aE\xdf\xa3|OggS|fLaC|caff\0|#!AMR|ID3[\x02-\x04]|\0*\xff[\xe2-\xfd])/s;
const TWIML = /^(\xef\xbb\xbf)?\s*<(\?xml|!--|Response)/i;

/** Judges by content. `Content-Type` counts only for a format that has no header, such as µ-law. */
export function isAudio(headers: OutboundResponse['headers'], body: Buffer): boolean {
  const head = body.toString('latin1', 0, 4096);
  return SIGNATURES.test(head) || (/^audio\//i.test(String(headers['content-type'])) && !TWIML.test(head));
}

/** One request's share of the memory for files that are downloading. */
export interface MemoryReservation {
  /** Returns whether the body may grow to this size. */
  growTo: (bytes: number) => boolean;
  release: () => void;
}

@Injectable()
export class AudioCache {
  readonly #files = new LRUCache<string, Buffer>({
    max: 10_000,
    maxSize: MEMORY_BYTES,
    sizeCalculation: ({ length }) => length + 1,
    ttl: KEEP_MS,
    ttlAutopurge: true,
  });
  #arrivingBytes = 0;

  constructor(
    private readonly runtime: Runtime,
    bus: Bus,
  ) {
    bus.serve(VOICE.readCachedFile, runtime.replicaId, (body) => this.#read(body));
  }

  reservation(): MemoryReservation {
    let taken = 0;
    const growTo = (bytes: number): boolean => {
      if (this.#arrivingBytes - taken + bytes > MEMORY_BYTES) return false;
      this.#arrivingBytes += bytes - taken;
      taken = bytes;
      return true;
    };
    return { growTo, release: () => void growTo(0) };
  }

  /** The key is the content's hash, so music that many callers get is cached once, and decoded once on each node. */
  add(
    accountSid: string,
    { headers, body }: OutboundResponse,
  ): NonNullable<(Prompt & { is: 'file' })['kept']> {
    const contentType = String(headers['content-type'] ?? '').slice(0, LIMITS.textLength);
    const key = `${accountSid}.${hash('sha256', body)}`;
    this.#files.set(key, body);
    return { replica_id: this.runtime.replicaId, key, content_type: contentType };
  }

  #read({ key, from }: BodyOf<typeof VOICE.readCachedFile>): ReplyOf<typeof VOICE.readCachedFile> {
    const file = this.#files.get(key);
    return {
      piece: file ? { size: file.length, bytes: file.toString('base64', from, from + PIECE_BYTES) } : null,
    };
  }
}
