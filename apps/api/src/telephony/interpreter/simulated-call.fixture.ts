import { readDocument } from '../twiml/read-document.js';
import { CODES, type Params, type StatusCallback, type TwimlDocument, type Verb } from '../twiml/verbs.js';
import type {
  DeferredEffect,
  ParticipantStatus,
  ResourceReply,
  ResourceRequest,
  StepEffect,
} from './effects.js';
import type { CallInput, DialProgress, InterpreterInput, StepFacts } from './inputs.js';
import { interpret } from './interpret.js';
import {
  type CallState,
  newConferenceLeg,
  newScript,
  newSipState,
  newState,
  type Script,
  type TwimlCallRecord,
} from './state.js';
import { readInput, readState, writeInput, writeState } from './stored-json.js';

export const APP = 'https://app.example';
const MAX_REQUESTS_PER_INPUT = 100;

export function twiml(verbs: string): TwimlDocument {
  return readDocument(`<Response>${verbs}</Response>`, {
    url: `${APP}/start`,
    file: (url) => ({ is: 'file', url }),
  });
}

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value))
    for (const field of Object.values(Object.freeze(value))) deepFreeze(field);
  return value;
}

export const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/** Stands in for the engine and the database. It freezes the interpreter's arguments, so changing one throws. */
export class SimulatedCall {
  call: TwimlCallRecord;
  now = 1_000_000;
  facts: Omit<StepFacts, 'seed'> = {
    party: undefined,
    legs: [],
    hasUsers: true,
    replicaId: 'replica-1',
    liveReplicaIds: [],
    publicUrl: 'https://calls.example',
  };
  readonly effects: StepEffect[] = [];
  readonly deferred: DeferredEffect[] = [];
  /** Whether the state and the inputs go through their stored form in each step. */
  stores = true;

  // What the call holds.
  inQueue = false;
  inConference = false;
  readonly recordings = new Map<string, 'in-progress' | 'processing' | 'completed' | 'absent'>();
  /** The calls that it has dialled or dequeued, and that have neither been released nor reported their end. */
  readonly others = new Set<string>();

  // What the requests find.
  full = false;
  queueFront: string | undefined;
  trunks = ['TK1', 'TK2'];
  participant: ParticipantStatus = {
    started: true,
    muted: false,
    hold: false,
    coaching: false,
    coaches: [],
    reportsSpeech: false,
    holdMusic: 'stock',
    waitMusic: 'stock',
  };

  #seeds = 0;
  #children = 0;

  /** By default it is an inbound SIP call. */
  constructor(verbs: string | Verb[], initial: Partial<CallState> = {}) {
    this.call = {
      sid: 'CAself',
      accountSid: 'AC1',
      parentSid: null,
      callId: 'call-1',
      direction: 'inbound',
      from: '+14155550100',
      to: '+14155550199',
      status: initial.origin ? 'queued' : 'ringing',
      createdAt: this.now,
      answeredAt: null,
      endedAt: null,
      dueAt: null,
      trunkSid: null,
      awaitedQueueSid: null,
      state: newState({
        origin: { is: 'sip-caller', byTrunk: true },
        sip: newSipState(),
        main: newScript('main', typeof verbs === 'string' ? twiml(verbs).verbs : verbs),
        ...initial,
      }),
    };
  }

  get script(): Script {
    return this.call.state.secondary ?? this.call.state.main;
  }

  /** The latest request for a document. */
  get fetch(): (DeferredEffect & { is: 'fetch' }) | undefined {
    return this.deferred.findLast((effect) => effect.is === 'fetch');
  }

  get dialId(): string {
    const { activity } = this.call.state.main;
    return activity?.is === 'dial' ? activity.id : 'parent-dial';
  }

  get callbacks(): Params[] {
    return this.effects.filter((effect) => effect.is === 'callback').map(({ params }) => params);
  }

  get alerts(): number[] {
    return this.effects.filter((effect) => effect.is === 'alert').map(({ alert }) => alert.code);
  }

  sentTo(sid: string): CallInput[] {
    return this.effects.flatMap((effect) =>
      effect.is === 'send' && effect.to.includes(sid) ? [effect.input] : [],
    );
  }

  step(...inputs: CallInput[]): this {
    for (const input of inputs) {
      if (input.is === 'progress' && input.stage === 'gone') this.others.delete(input.sid);
      this.#apply(this.stores ? readInput(asStored(writeInput(input))).value : input);
    }
    this.#apply({ is: 'tick' });
    if (this.stores)
      this.call = { ...this.call, state: readState(asStored(writeState(this.call.state))).value };
    return this;
  }

  wait(ms: number): this {
    this.now += ms;
    return this.step();
  }

  finishPlayback(): this {
    return this.step({ is: 'played', id: this.script.playback?.id ?? '' });
  }

  press(digits: string): this {
    return this.step({ is: 'digits', digits });
  }

  /** Answers the latest request for a document. */
  respond(verbs: string): this {
    return this.step({ is: 'fetched', id: this.fetch?.id ?? '', document: twiml(verbs) });
  }

  progress(sid: string, stage: DialProgress['stage'], more: Partial<DialProgress> = {}): this {
    return this.step({ is: 'progress', dialId: this.dialId, sid, stage, ...more });
  }

  #apply(input: InterpreterInput, requests = 0): void {
    if (requests > MAX_REQUESTS_PER_INPUT) throw new Error('The interpreter keeps making requests.');
    const seed = (++this.#seeds).toString(16).padStart(32, '0');
    const facts = deepFreeze(structuredClone({ ...this.facts, seed }));
    const result = interpret(deepFreeze(this.call), deepFreeze(input), facts, this.now);
    this.call = result.call;
    this.deferred.push(...result.deferred);
    for (const effect of result.effects) this.#record(effect);
    if (result.request) this.#apply({ is: 'reply', reply: this.#answer(result.request) }, requests + 1);
  }

  #record(effect: StepEffect): void {
    this.effects.push(effect);
    if (effect.is === 'leave-queue') this.inQueue = false;
    if (effect.is === 'leave-conference') this.inConference = false;
    if (effect.is === 'start-recording') this.recordings.set(effect.sid, 'in-progress');
    if (effect.is === 'send' && effect.input.is === 'release')
      for (const sid of effect.to) this.others.delete(sid);
    if (effect.is !== 'stop-recording') return;
    for (const [sid, status] of this.recordings)
      if (status === 'in-progress' && sid === (effect.sid ?? sid)) this.recordings.set(sid, 'processing');
  }

  #answer(request: ResourceRequest): ResourceReply {
    switch (request.is) {
      case 'create-children': {
        const result = request.nouns.map(({ destination }) => ({
          sid: `CA${++this.#children}`,
          isApplication: destination.is === 'application',
        }));
        for (const { sid } of result) this.others.add(sid);
        return { ...request, result };
      }
      case 'find-queue':
        return { ...request, result: request.name === 'missing' ? null : { queueSid: 'QU1' } };
      case 'join-queue':
        this.inQueue = !this.full;
        return { ...request, result: this.full ? null : { queueSid: 'QU1' } };
      case 'take-from-queue': {
        const sid = this.queueFront;
        this.queueFront = undefined;
        if (sid) this.others.add(sid);
        return { ...request, result: sid ? { sid, since: this.now - 7000 } : null };
      }
      case 'read-queue':
        return { ...request, result: { QueuePosition: '1' } };
      case 'join-conference': {
        this.inConference = !this.full;
        const conference = newConferenceLeg({ sid: 'CF1', name: request.noun.name }, 'CAleg');
        return {
          ...request,
          result: this.full ? { alert: { code: CODES.badConference, message: 'Full.' } } : { conference },
        };
      }
      case 'sync-participant':
        return { ...request, result: this.inConference ? { ...this.participant } : null };
      case 'read-recording':
        return { ...request, result: { status: this.recordings.get(request.sid)!, durationMs: 3000 } };
      case 'find-meeting':
        return { ...request, result: request.pin === '123456789' ? { channelId: 'channel-1' } : null };
      case 'find-dtmf-target':
        return { ...request, result: null };
      case 'route':
      case 'follow-redirect': {
        const trunkSid = this.trunks.shift() ?? null;
        const sip = {
          ...request.sip,
          attempt: request.sip.attempt + 1,
          hasNextRoute: this.trunks.length > 0,
        };
        const alert = trunkSid ? undefined : { code: CODES.unroutable, message: 'No trunk.' };
        return { ...request, result: { origin: request.origin, sip, trunkSid, alert } };
      }
    }
  }
}

export const STATUS_CALLBACK: StatusCallback = {
  url: `${APP}/status`,
  method: 'POST',
  events: ['initiated', 'ringing', 'answered', 'completed'],
};

/** A call that a `<Dial>` in `CAparent` has made to a number. */
export function childCall(onAnswer: Verb[] = []): SimulatedCall {
  const destination = { is: 'number', number: '+14155550199', dialPad: false } as const;
  return new SimulatedCall([], {
    origin: { is: 'sip-callee', destination, timeoutMs: 30_000, callerId: 'inherited' },
    main: newScript('main', [], { is: 'dialled', onAnswer }),
    parentDial: { sid: 'CAparent', dialId: 'parent-dial', stage: 'ringing' },
    callback: STATUS_CALLBACK,
  });
}
