import type { Cue } from '@carillon/protocol/internal';
import type { Line } from '../../generated/client.js';
import { newId } from '../../platform/ids.js';
import { recordingUrl } from '../recordings/address.js';
import type { Alert, Hook, Params } from '../twiml/verbs.js';
import { raiseAlert } from './alerts.js';
import type { Errand } from './errands.js';
import type { Facts } from './party.js';
import {
  type LineState,
  type Link,
  type Outcome,
  type Progress,
  type Script,
  stateOf,
  type Status,
} from './state.js';
import { seconds, twilioDate, Work } from './work.js';

export const API_VERSION = '2010-04-01';

/** One line's share of a transaction: it hears what it was told, and goes on until it has to wait. */
export class Turn extends Work {
  /** The row, which is written back at the end. */
  readonly line: Line;
  readonly state: LineState;
  readonly facts: Facts;
  readonly replicaId: string;
  /** What is to be done once the transaction has committed. */
  readonly errands: Errand[] = [];
  dueAt = Infinity;
  /** Set where the line is to end. */
  ending: { outcome: Outcome; returned: Params } | undefined;

  constructor({ tx, now, publicUrl }: Work, line: Line, facts: Facts, replicaId: string) {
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

  hangUp(outcome?: Outcome, returned: Params = {}): void {
    this.ending ??= { outcome: outcome ?? (this.answered ? 'completed' : 'canceled'), returned };
  }

  /** Sets the status, and tells the application if it has asked. */
  async advance(status: Status): Promise<void> {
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

  tell(hook: Hook, params: Params): Promise<void> {
    const { accountSid, sid } = this.line;
    return this.callBack({ accountSid, lane: sid, lineSid: sid }, hook, { ...this.params, ...params });
  }

  /** Tells the `<Dial>` that has this line how it stands. */
  report(link: Link, stage: Progress['stage'], more: Partial<Progress> = {}): Promise<void> {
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

  alert(alert: Alert): Promise<void> {
    return raiseAlert(this.tx, this.line.sid, alert);
  }
}
