import type { Cue } from '@carillon/protocol/internal';
import type { TwimlCall } from '../../generated/client.js';
import { newId } from '../../platform/ids.js';
import { recordingUrl } from '../twiml/recording-url.js';
import type { TwimlAlert, VoiceWebhook, Params } from '../twiml/verbs.js';
import { raiseAlert } from '../store/alerts.js';
import type { DeferredEffect } from '../engine/deferred-effects.js';
import type { StepFacts } from './party.js';
import {
  type CallState,
  type DialRef,
  type FinalStatus,
  type DialProgress,
  type Script,
  stateOf,
  type TwimlStatus,
} from './state.js';
import { seconds, twilioDate, TwimlTransaction } from '../store/transaction.js';

export const API_VERSION = '2010-04-01';

/** One line's share of a transaction: it hears what it was told, and goes on until it has to wait. */
export class Turn extends TwimlTransaction {
  /** The row, which is written back at the end. */
  readonly line: TwimlCall;
  readonly state: CallState;
  readonly facts: StepFacts;
  readonly replicaId: string;
  /** What is to be done once the transaction has committed. */
  readonly errands: DeferredEffect[] = [];
  dueAt = Infinity;
  /** Set where the line is to end. */
  ending: { outcome: FinalStatus; returned: Params } | undefined;

  constructor(
    { tx, now, publicUrl }: TwimlTransaction,
    line: TwimlCall,
    facts: StepFacts,
    replicaId: string,
  ) {
    super(tx, now, publicUrl);
    this.line = line;
    this.state = stateOf(line);
    this.facts = facts;
    this.replicaId = replicaId;
  }

  get answered(): boolean {
    return this.line.answeredAt !== null;
  }

  /** What every request about the line carries. */
  get params(): Params {
    const { accountSid, sid, parentSid, from, to, status, direction } = this.line;
    const { applicationSid, sip } = this.state;
    return {
      ...sip?.params,
      AccountSid: accountSid,
      ApiVersion: API_VERSION,
      CallSid: sid,
      CallStatus: status,
      Direction: direction ?? '',
      From: from,
      Caller: from,
      To: to,
      Called: to,
      ...(parentSid && { ParentCallSid: parentSid }),
      ...(applicationSid && { ApplicationSid: applicationSid }),
    };
  }

  /** Says whether the time has come, and otherwise has the line woken then. */
  reached(time: number): boolean {
    if (time > this.now) this.dueAt = Math.min(this.dueAt, time);
    return time <= this.now;
  }

  takeKeys(): string {
    const { typed } = this.state;
    this.state.typed = '';
    return typed;
  }

  play(script: Script, cues: Cue[]): void {
    script.playback = cues.some(({ prompts }) => prompts.length > 0) ? { id: newId(), cues } : null;
  }

  async answer(): Promise<void> {
    if (this.answered) return;
    this.line.answeredAt = new Date(this.now);
    await this.advance('in-progress');
    const { link, origin } = this.state;
    if (link) await this.report(link, origin.is === 'application' ? 'ready' : 'answered');
  }

  hangUp(outcome?: FinalStatus, returned: Params = {}): void {
    this.ending ??= { outcome: outcome ?? (this.answered ? 'completed' : 'canceled'), returned };
  }

  /** Sets the status, and tells the application if it has asked. */
  async advance(status: TwimlStatus): Promise<void> {
    const { line, state, now } = this;
    line.status = status;
    const event = line.endedAt ? 'completed' : status === 'in-progress' ? 'answered' : status;
    if (!state.callback?.events.includes(event)) return;
    const lastedMs = now - (line.answeredAt?.getTime() ?? now);
    const { recording } = state;
    await this.tell(state.callback, {
      CallbackSource: 'call-progress-events',
      SequenceNumber: String(state.sequence++),
      Timestamp: twilioDate(now),
      ...(line.endedAt && {
        CallDuration: seconds(lastedMs),
        Duration: String(Math.ceil(lastedMs / 60_000)),
      }),
      ...(line.endedAt && recording && this.recordingParams(recording.sid, now - recording.since)),
    });
  }

  recordingParams(sid: string, ms: number): Params {
    return {
      RecordingSid: sid,
      RecordingUrl: recordingUrl(this.publicUrl, this.line.accountSid, sid),
      RecordingDuration: seconds(ms),
    };
  }

  tell(hook: VoiceWebhook, params: Params): Promise<void> {
    const { accountSid, sid } = this.line;
    return this.callBack({ accountSid, lane: sid, lineSid: sid }, hook, { ...this.params, ...params });
  }

  /** Tells the `<Dial>` that has this line how it stands. */
  report(link: DialRef, stage: DialProgress['stage'], more: Partial<DialProgress> = {}): Promise<void> {
    if (stage === 'answered' || stage === 'ready') link.stage = stage;
    return this.post(link.sid, {
      is: 'progress',
      dialId: link.dialId,
      sid: this.line.sid,
      stage,
      sip: this.state.sip?.params,
      ...more,
    });
  }

  alert(alert: TwimlAlert): Promise<void> {
    return raiseAlert(this.tx, this.line.sid, alert);
  }
}
