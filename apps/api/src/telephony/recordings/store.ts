import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError } from '@carillon/protocol';
import { type BodyOf, RECORDING_RATE, VOICE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { VoiceRecording } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { TwimlTransactions } from '../store/transactions.js';
import { channelsOf, completeRecording, extentOf } from './recordings.js';

/** About -40 dBov. A recording is trimmed to what is louder. */
const LOUD = 330;
/** A stopped recording is completed without its last chunk if its node sends nothing for this long. */
const LAST_CHUNK_SEC = 4;
const SAMPLES_PER_READ = 30 * RECORDING_RATE;

function loudRange(bytes: Buffer, channels: number): [number, number] | undefined {
  let range: [number, number] | undefined;
  for (let at = 0; at < bytes.length; at += 2) {
    const sample = Math.floor(at / 2 / channels);
    if (Math.abs(bytes.readInt16LE(at)) > LOUD) range = [range?.[0] ?? sample, sample + 1];
  }
  return range;
}

function downmix(stereo: Buffer): Buffer {
  const mono = Buffer.alloc(stereo.length / 2);
  for (let at = 0; at < mono.length; at += 2)
    mono.writeInt16LE(
      Math.max(-32_768, Math.min(32_767, stereo.readInt16LE(at * 2) + stereo.readInt16LE(at * 2 + 2))),
      at,
    );
  return mono;
}

const anyProcessingRecording = sql({ text: `SELECT FROM recordings WHERE status = 'processing'` });

const selectStale = sql({
  columns: { sid: 'text' },
  text: `SELECT sid FROM recordings WHERE status = 'processing' AND updated_at < now() - interval '${LAST_CHUNK_SEC} seconds'`,
});

/** From the chunk that holds the sample `from`. */
const selectChunks = sql({
  params: { sid: 'text', from: 'int4', until: 'int4' },
  columns: { position: 'int4', samples: 'bytea' },
  text: `
    SELECT position, samples FROM recording_chunks
    WHERE recording_sid = $sid AND position < $until
      AND position >= (SELECT max(position) FROM recording_chunks WHERE recording_sid = $sid AND position <= $from)
    ORDER BY position`,
});

const lockOpenRecording = sql({
  params: { sid: 'text' },
  columns: { length: 'int4', track: 'text' },
  text: `
    SELECT length, track FROM recordings
    WHERE sid = $sid AND status IN ('in-progress', 'paused', 'processing') FOR NO KEY UPDATE`,
});

const extendRecording = sql({
  params: { sid: 'text', length: 'int4', loudFrom: 'int4?', loudTo: 'int4?' },
  text: `
    UPDATE recordings
    SET length = $length, updated_at = now(), loud_from = coalesce(loud_from, $loudFrom), loud_to = coalesce($loudTo, loud_to)
    WHERE sid = $sid`,
});

/** Stores recordings in PostgreSQL in chunks of a second, so any replica can serve them and a crash loses only one. */
@Injectable()
export class RecordingStore {
  constructor(
    private readonly db: Database,
    transactions: TwimlTransactions,
    bus: Bus,
    scheduler: Scheduler,
  ) {
    bus.serve(
      VOICE.appendRecording,
      '',
      (body) => transactions.run((transaction) => this.#append(transaction, body)),
      'api',
    );
    bus.serve(VOICE.readRecording, '', (body) => this.#readSamples(body), 'api');
    let connectedSince = 0;
    scheduler.whileAny(anyProcessingRecording, 1000, 'closing recordings', async () => {
      // After an outage of NATS or the database, delayed chunks get the full time to arrive.
      const since = connectedSince;
      connectedSince = 0;
      const stale = await selectStale.rows(db);
      if (bus.connected) connectedSince = since || performance.now();
      if (!connectedSince || performance.now() - connectedSince < LAST_CHUNK_SEC * 1000) return;
      for (const { sid } of stale)
        await transactions.run((transaction) => completeRecording(transaction, sid));
    });
  }

  /** Returns a completed recording, and waits for one that is still `processing`. */
  async finished(accountSid: string, sid: string): Promise<VoiceRecording> {
    const deadline = performance.now() + (LAST_CHUNK_SEC + 2) * 1000;
    for (; ; await sleep(100)) {
      const recording = await this.db.voiceRecording.findUnique({ where: { sid, accountSid } });
      if (recording?.status === 'completed') return recording;
      if (recording?.status !== 'processing' || performance.now() > deadline)
        throw new CarillonError(
          'not_found',
          recording ? `The recording is ${recording.status}.` : 'There is no such recording.',
        );
    }
  }

  /** `first` and `end` count samples from the start of the trimmed recording. */
  async *read(
    recording: VoiceRecording,
    channels: number,
    first = 0,
    end = Infinity,
  ): AsyncGenerator<Buffer> {
    const extent = extentOf(recording);
    const [stored, to] = [channelsOf(recording), Math.min(extent.to, extent.from + end)];
    for (let from = extent.from + first; from < to; from += SAMPLES_PER_READ) {
      const until = Math.min(to, from + SAMPLES_PER_READ);
      const chunks = await selectChunks.rows(this.db, { sid: recording.sid, from, until });
      const start = chunks[0]?.position;
      if (start === undefined) throw new CarillonError('not_found', 'The recording has been deleted.');
      const bytes = Buffer.concat(chunks.map(({ samples }) => samples)).subarray(
        (from - start) * 2 * stored,
        (until - start) * 2 * stored,
      );
      yield channels < stored ? downmix(bytes) : bytes;
    }
  }

  async #append(
    transaction: TwimlTransaction,
    { recording_sid: sid, id, samples, last }: BodyOf<typeof VOICE.appendRecording>,
  ): Promise<Record<string, never>> {
    const { tx } = transaction;
    const [recording] = await lockOpenRecording.rows(tx, { sid });
    if (!recording) return {};
    const [bytes, channels, position] = [
      Buffer.from(samples, 'base64'),
      channelsOf(recording),
      recording.length,
    ];
    const data = [{ recordingSid: sid, position, id, samples: bytes }];
    if (bytes.length > 0 && (await tx.recordingChunk.createMany({ data, skipDuplicates: true })).count > 0) {
      const [loudFrom = null, loudTo = null] =
        loudRange(bytes, channels)?.map((sample) => position + sample) ?? [];
      await extendRecording.run(tx, {
        sid,
        length: position + bytes.length / 2 / channels,
        loudFrom,
        loudTo,
      });
    }
    // A node also sends `last` when the call moves to another node. That recording is still active, so it is not
    // completed.
    if (last) await completeRecording(transaction, sid);
    return {};
  }

  async #readSamples({
    sid,
    recording_sid,
    from,
  }: BodyOf<typeof VOICE.readRecording>): Promise<{ samples: string }> {
    const call = await this.db.twimlCall.findUnique({ where: { sid }, select: { accountSid: true } });
    const { value } = await this.read(
      await this.finished(call?.accountSid ?? '', recording_sid),
      1,
      from,
    ).next();
    return { samples: (value as Buffer | undefined)?.toString('base64') ?? '' };
  }
}
