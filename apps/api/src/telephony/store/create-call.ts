import { LIMITS } from '@carillon/protocol';
import type { Application, TwimlCall, Prisma } from '../../generated/client.js';
import { newId, newSid } from '../../platform/ids.js';
import { e164, notANumber, regionOf } from '../routing/numbers.js';
import { CODES, type Destination, type VoiceWebhook, type Params } from '../twiml/verbs.js';
import { fetching } from '../interpreter/documents.js';
import { type CallState, newScript, newSip, type Origin, type SipCallee } from '../interpreter/state.js';
import type { TwimlTransaction } from './transaction.js';

type Columns = Pick<TwimlCall, 'accountSid' | 'direction' | 'from' | 'to'> &
  Partial<Pick<TwimlCall, 'sid' | 'parentSid' | 'rootSid' | 'callId' | 'status' | 'sipNode'>>;
export type InitialState = Pick<CallState, 'origin' | 'main'> & Partial<CallState>;

export function asJson(value: object): Prisma.InputJsonObject {
  return value as Prisma.InputJsonObject;
}

/** Makes a line, and has it take its first turn. */
export async function createLine(
  transaction: TwimlTransaction,
  columns: Columns,
  opening: InitialState,
): Promise<TwimlCall> {
  const { sid = newSid('CA'), rootSid = sid } = columns;
  const state: CallState = {
    aside: null,
    link: null,
    room: null,
    booked: false,
    gateway: null,
    sip: null,
    applicationSid: null,
    callback: null,
    sequence: 0,
    fallback: null,
    fallbacksUsed: 0,
    limitMs: LIMITS.lineHours * 3_600_000,
    plan: null,
    recording: null,
    typed: '',
    overlays: [],
    refusal: null,
    seen: [],
    ...opening,
  };
  if (rootSid === sid)
    await transaction.tx.nodeAssignment.createMany({ data: [{ id: sid, node: columns.sipNode }] });
  const times = { createdAt: new Date(transaction.now), dueAt: new Date(transaction.now) };
  const line = await transaction.tx.twimlCall.create({
    data: { status: 'queued', ...columns, ...times, sid, rootSid, state: asJson(state) },
  });
  transaction.aftermath.lines.add(sid);
  return line;
}

export type VoiceUrls = Pick<
  Application,
  'voiceUrl' | 'voiceMethod' | 'statusUrl' | 'statusMethod' | 'fallbackUrl' | 'fallbackMethod'
>;

/** How a line begins that an application or a number's own URLs run. It is undefined with no voice URL. */
export function runBy(
  application: VoiceUrls & { sid: string | null },
  params: Params,
): Omit<InitialState, 'origin'> | undefined {
  const hook = (url: string | null, method: string): VoiceWebhook | null =>
    url ? { url, method: method as VoiceWebhook['method'] } : null;
  const voice = hook(application.voiceUrl, application.voiceMethod);
  const status = hook(application.statusUrl, application.statusMethod);
  if (!voice) return undefined;
  return {
    main: newScript('main', [], fetching(voice, params)),
    applicationSid: application.sid,
    fallback: hook(application.fallbackUrl, application.fallbackMethod),
    callback: status && { ...status, events: ['completed'] },
  };
}

export interface DialRequest {
  destination: Destination;
  timeoutMs: number;
  callerId: SipCallee['callerId'];
  /** The display name, for a SIP address. */
  callerName?: string | undefined;
}

/** Makes a line that rings its destination. One that cannot be reached fails in its first turn. */
export async function dialOut(
  transaction: TwimlTransaction,
  call: DialRequest,
  columns: Omit<Columns, 'to'>,
  opening: Omit<InitialState, 'origin'>,
): Promise<TwimlCall> {
  const { destination, timeoutMs, callerId, callerName } = call;
  const make = (to: string, origin: Origin, more: Partial<Columns> = {}): Promise<TwimlCall> =>
    createLine(
      transaction,
      { ...columns, to, ...more },
      { ...opening, origin, sip: origin.is === 'sip-callee' ? newSip() : null },
    );
  switch (destination.is) {
    case 'client': {
      const { identity, params } = destination;
      return make(`client:${identity}`, { is: 'callee', identity, params, timeoutMs }, { callId: newId() });
    }
    case 'sip':
      return make(destination.uri, { is: 'sip-callee', destination, timeoutMs, callerId, callerName });
    case 'number': {
      const region = await regionOf(transaction.tx, columns.accountSid);
      const [number, from] = [e164(destination.number, region), e164(columns.from, region) ?? columns.from];
      if (number)
        return make(
          number,
          { is: 'sip-callee', destination: { ...destination, number }, timeoutMs, callerId },
          { from },
        );
      return make(destination.number, {
        is: 'unroutable',
        alert: { code: CODES.badNumber, message: notANumber(destination.number, region) },
      });
    }
    case 'application':
      return make(destination.sid, {
        is: 'unroutable',
        alert: { code: CODES.unroutable, message: 'An application can be dialled only by <Dial>.' },
      });
    case 'unroutable':
      return make(destination.to, destination);
  }
}
