import type { Cue } from '@carillon/protocol/internal';
import { API_VERSION, seconds, twilioDate } from '../twiml/formats.js';
import { recordingUrl } from '../twiml/recording-url.js';
import type { Params, TwimlAlert, VoiceWebhook } from '../twiml/verbs.js';
import type { Activity, DialRef, FinalStatus } from './activities.js';
import type { DeferredEffect, NewRecording, ResourceRequest, StepEffect } from './effects.js';
import type { CallInput, DialProgress, StepFacts } from './inputs.js';
import type { CallState, Script, TwimlCallRecord, TwimlStatus } from './state.js';

/** Odd, so that adding it visits every 128-bit value before one repeats. */
const ID_STRIDE = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835n;

/** A script can have a thousand verbs. None is ever changed, so the copy shares them. */
function copyCall(call: TwimlCallRecord): TwimlCallRecord {
  const { main, secondary } = call.state;
  const scripts = { main: { ...main, verbs: [] }, secondary: secondary && { ...secondary, verbs: [] } };
  const copy: TwimlCallRecord = structuredClone({ ...call, state: { ...call.state, ...scripts } });
  copy.state.main.verbs = [...main.verbs];
  if (copy.state.secondary && secondary) copy.state.secondary.verbs = [...secondary.verbs];
  return copy;
}

/** A private copy of a call that the verbs change, and the effects that they have emitted. */
export class Step {
  readonly call: TwimlCallRecord;
  readonly state: CallState;
  readonly facts: StepFacts;
  readonly now: number;
  readonly effects: StepEffect[] = [];
  readonly deferred: DeferredEffect[] = [];
  /** Once this is set, the interpreter stops until it gets the reply. */
  request: ResourceRequest | undefined;
  /** An activity that a reply has just brought up to date. It is skipped once, or it would repeat its request. */
  upToDate: Activity | undefined;
  /** Set by `hangUp`. */
  ending: { status: FinalStatus; returned: Params } | undefined;
  #lastId: bigint;

  constructor(call: TwimlCallRecord, facts: StepFacts, now: number) {
    this.call = copyCall(call);
    this.state = this.call.state;
    this.facts = facts;
    this.now = now;
    this.#lastId = BigInt(`0x${facts.seed}`);
  }

  get answered(): boolean {
    return this.call.answeredAt !== null;
  }

  /** The parameters of every webhook about the call. */
  get params(): Params {
    const { accountSid, sid, parentSid, from, to, status, direction } = this.call;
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

  /** Shaped like a UUID, because a fetch's id is sent as `I-Twilio-Idempotency-Token`. */
  nextId(): string {
    return this.#nextHex().replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }

  /** The effect is copied, so that later changes to the state do not show in it. */
  emit(effect: StepEffect): void {
    this.effects.push(structuredClone(effect));
  }

  /** The caller must return without doing more. It continues in its handler in replies.ts. */
  ask(request: ResourceRequest): void {
    this.request = structuredClone(request);
  }

  send(to: string | string[], input: CallInput): void {
    const sids = [to].flat();
    if (sids.length > 0) this.emit({ is: 'send', to: sids, input });
  }

  alert(alert: TwimlAlert): void {
    this.emit({ is: 'alert', alert });
  }

  /** Queues a webhook whose reply is ignored. */
  callback(webhook: VoiceWebhook, params: Params): void {
    this.emit({ is: 'callback', webhook, params: { ...this.params, ...params } });
  }

  /** Returns whether the time has come. If it has not, it becomes a deadline of the call. */
  reached(time: number): boolean {
    if (time > this.now) this.call.dueAt = Math.min(this.call.dueAt ?? Infinity, time);
    return time <= this.now;
  }

  takeDigits(): string {
    const { digitBuffer } = this.state;
    this.state.digitBuffer = '';
    return digitBuffer;
  }

  play(script: Script, cues: Cue[]): void {
    script.playback = cues.some(({ prompts }) => prompts.length > 0) ? { id: this.nextId(), cues } : null;
  }

  /** Returns the recording's sid. */
  startRecording(recording: Omit<NewRecording, 'sid'>): string {
    const sid = `RE${this.#nextHex()}`;
    this.emit({ is: 'start-recording', sid, ...recording });
    return sid;
  }

  answer(): void {
    if (this.answered) return;
    this.call.answeredAt = this.now;
    this.setStatus('in-progress');
    const { parentDial, origin, recordingPlan } = this.state;
    if (parentDial) this.reportProgress(parentDial, origin.is === 'application' ? 'ready' : 'answered');
    if (recordingPlan)
      this.state.recording = {
        sid: this.startRecording({ source: 'OutboundAPI', plan: recordingPlan }),
        since: this.now,
      };
  }

  /** `runScripts` ends the call. If this is called twice, the first status counts. */
  hangUp(status?: FinalStatus, returned: Params = {}): void {
    this.ending ??= { status: status ?? (this.answered ? 'completed' : 'canceled'), returned };
  }

  /** Also queues a status callback, if the application has subscribed to the event. */
  setStatus(status: TwimlStatus): void {
    const { call, state, now } = this;
    call.status = status;
    const ended = call.endedAt !== null;
    const event = ended ? 'completed' : status === 'in-progress' ? 'answered' : status;
    if (!state.callback?.events.includes(event)) return;
    const lastedMs = now - (call.answeredAt ?? now);
    const { recording } = state;
    this.callback(state.callback, {
      CallbackSource: 'call-progress-events',
      SequenceNumber: String(state.sequence++),
      Timestamp: twilioDate(now),
      ...(ended && { CallDuration: seconds(lastedMs), Duration: String(Math.ceil(lastedMs / 60_000)) }),
      ...(ended && recording && this.recordingParams(recording.sid, now - recording.since)),
    });
  }

  recordingParams(sid: string, ms: number): Params {
    return {
      RecordingSid: sid,
      RecordingUrl: recordingUrl(this.facts.publicUrl, this.call.accountSid, sid),
      RecordingDuration: seconds(ms),
    };
  }

  reportProgress(dial: DialRef, stage: DialProgress['stage'], more: Partial<DialProgress> = {}): void {
    if (stage === 'answered' || stage === 'ready') dial.stage = stage;
    this.send(dial.sid, {
      is: 'progress',
      dialId: dial.dialId,
      sid: this.call.sid,
      stage,
      sip: this.state.sip?.params,
      ...more,
    });
  }

  #nextHex(): string {
    this.#lastId = BigInt.asUintN(128, this.#lastId + ID_STRIDE);
    return this.#lastId.toString(16).padStart(32, '0');
  }
}
