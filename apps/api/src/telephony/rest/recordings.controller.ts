import type { Readable } from 'node:stream';
import { LIMITS } from '@carillon/protocol';
import { Controller, StreamableFile } from '@nestjs/common';
import type { Prisma, VoiceRecording } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { Runtime } from '../../platform/runtime.js';
import { TwimlEngine } from '../engine/engine.js';
import { RecordingFiles, wavSize } from '../recordings/files.js';
import {
  ACTIVE_STATUSES,
  channelsOf,
  pauseRecording,
  startRecording,
  stopRecordings,
} from '../recordings/recordings.js';
import { RecordingStore } from '../recordings/store.js';
import { TwimlTransactions } from '../store/transactions.js';
import { readRecordingPlan } from '../twiml/read-options.js';
import { found, TwilioError } from './errors.js';
import { dateFilter, pageOf } from './listing.js';
import { Twilio, type TwilioRequest } from './route.js';
import { recordingView, type View } from './views.js';

const NESTED_LISTS = ['Calls/:parent/Recordings', 'Conferences/:parent/Recordings'];
const LISTS = ['Recordings', ...NESTED_LISTS];
const one = (lists: string[]): string[] => lists.map((list) => `${list}/:sid`);

function scopeOf({ accountSid, parent }: TwilioRequest): Prisma.VoiceRecordingWhereInput {
  return {
    accountSid,
    ...(parent && (parent.startsWith('CF') ? { conferenceSid: parent } : { callSid: parent })),
  };
}

@Controller()
export class RecordingsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
    private readonly twiml: TwimlEngine,
    private readonly store: RecordingStore,
    private readonly files: RecordingFiles,
  ) {}

  @Twilio('GET', LISTS)
  async list(request: TwilioRequest): Promise<View> {
    const { fields } = request;
    const where = {
      callSid: fields.text('CallSid') || undefined,
      conferenceSid: fields.text('ConferenceSid') || undefined,
      createdAt: dateFilter(fields, 'DateCreated'),
      ...scopeOf(request),
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.voiceRecording.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { recordings: rows.map((row) => recordingView(this.runtime.publicUrl, row)), ...envelope };
  }

  /** Returns the resource for `.json`, and otherwise the audio. */
  @Twilio('GET', one(LISTS))
  async get(request: TwilioRequest): Promise<View | StreamableFile> {
    const { accountSid, extension, fields, http } = request;
    const named = await this.#find(request);
    if (extension === 'json') return recordingView(this.runtime.publicUrl, named);

    const recording = await this.store.finished(accountSid, named.sid);
    const channels = fields.count('RequestedChannels', 1, channelsOf(recording)) ?? channelsOf(recording);
    if (extension === 'mp3')
      return this.#file(request, this.files.mp3(recording, channels), { type: 'audio/mpeg' });
    const size = wavSize(recording, channels);
    const ranges = http.req.range(size, { combine: true });
    const range = Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : undefined;
    const { start, end } = range ?? { start: 0, end: size - 1 };
    http.set('accept-ranges', 'bytes');
    if (range) http.status(206).set('content-range', `bytes ${start}-${end}/${size}`);
    return this.#file(request, this.files.wav(recording, channels, start, end + 1), {
      type: 'audio/x-wav',
      length: end + 1 - start,
    });
  }

  @Twilio('POST', 'Calls/:parent/Recordings')
  async start(request: TwilioRequest): Promise<View> {
    const { accountSid, parent, fields } = request;
    const plan = readRecordingPlan(fields, fields.choice('RecordingChannels', ['mono', 'dual']) === 'dual');
    const sid = newSid('RE');
    await this.transactions.run(async (transaction) => {
      const call = found(
        await transaction.tx.twimlCall.findUnique({ where: { sid: parent, accountSid } }),
        'call',
      );
      if (call.status !== 'in-progress')
        throw new TwilioError(21_220, 'The call is not in progress, so it cannot be recorded.');
      if (
        (await transaction.tx.voiceRecording.count({
          where: { callSid: parent, status: { in: ACTIVE_STATUSES } },
        })) >= LIMITS.recordingsPerLine
      )
        throw new TwilioError(20_001, `A call has at most ${LIMITS.recordingsPerLine} recordings under way.`);
      await transaction.send(parent, { is: 'wake' });
      await startRecording(transaction, call, { sid, source: 'StartCallRecordingAPI', plan });
    }, parent);
    return recordingView(this.runtime.publicUrl, await this.#find({ ...request, sid }));
  }

  @Twilio('POST', one(NESTED_LISTS))
  async update(request: TwilioRequest): Promise<View> {
    const { fields } = request;
    const status =
      fields.choice('Status', ['paused', 'in-progress', 'stopped']) ?? fields.refuse('Status', 'is missing');
    const pause =
      status === 'paused' ? (fields.choice('PauseBehavior', ['silence', 'skip']) ?? 'silence') : null;
    const recording = await this.#find(request);
    const { sid, callSid } = recording;
    if (!ACTIVE_STATUSES.includes(recording.status))
      throw new TwilioError(21_220, 'The recording has been stopped.');
    await this.transactions.run(async (transaction) => {
      if (status === 'stopped') await stopRecordings(transaction, { sid });
      else await pauseRecording(transaction, sid, pause);
      await transaction.send(callSid, { is: 'wake' });
    });
    // The step runs before the reply, so that what is said next, such as a card number, is not recorded.
    await this.twiml.step(callSid);
    return recordingView(this.runtime.publicUrl, { ...recording, status });
  }

  @Twilio('DELETE', one(LISTS))
  async delete(request: TwilioRequest): Promise<void> {
    const { sid, status } = await this.#find(request);
    if (status !== 'completed' && status !== 'absent')
      throw new TwilioError(20_009, 'The recording cannot be deleted until it is complete.', 409);
    await this.db.voiceRecording.deleteMany({ where: { sid } });
  }

  async #find(request: TwilioRequest): Promise<VoiceRecording> {
    const { sid, parent } = request;
    const which = parent && sid === 'Twilio.CURRENT' ? { status: { in: ACTIVE_STATUSES } } : { sid };
    return found(
      await this.db.voiceRecording.findFirst({
        where: { ...scopeOf(request), ...which },
        orderBy: { createdAt: 'desc' },
      }),
      'recording',
    );
  }

  #file(
    { http, sid }: TwilioRequest,
    stream: Readable,
    options: { type: string; length?: number },
  ): StreamableFile {
    if (http.destroyed) stream.destroy();
    http.once('close', () => stream.destroy());
    // Destroying the connection tells the client that the file is incomplete.
    return new StreamableFile(stream, options)
      .setErrorHandler(() => http.destroy())
      .setErrorLogger((err) => this.runtime.log.warn({ err, sid }, 'a recording could not be sent'));
  }
}
