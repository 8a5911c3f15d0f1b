import { LIMITS } from '@carillon/protocol';
import type { Application, Line, Prisma } from '../../generated/client.js';
import { newId, newSid } from '../../platform/ids.js';
import { e164, notANumber, regionOf } from '../sip/numbers.js';
import { CODES, type Destination, type Hook, type Params } from '../twiml/verbs.js';
import { fetching } from '../verbs/fetch.js';
import { type LineState, newScript, newSip, type Origin, type SipCallee } from './state.js';
import type { Work } from './work.js';

type Columns = Pick<Line, 'accountSid' | 'direction' | 'from' | 'to'> &
  Partial<Pick<Line, 'sid' | 'parentSid' | 'circuitId' | 'callId' | 'status' | 'sipNode'>>;
export type Opening = Pick<LineState, 'origin' | 'main'> & Partial<LineState>;

export function asJson(value: object): Prisma.InputJsonObject {
  return value as Prisma.InputJsonObject;
}

/** Makes a line, and has it take its first turn. */
export async function createLine(work: Work, columns: Columns, opening: Opening): Promise<Line> {
  const { sid = newSid('CA'), circuitId = sid } = columns;
  const state: LineState = {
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
  if (circuitId === sid) await work.tx.circuit.createMany({ data: [{ id: sid, node: columns.sipNode }] });
  const times = { createdAt: new Date(work.now), dueAt: new Date(work.now) };
  const line = await work.tx.line.create({
    data: { status: 'queued', ...columns, ...times, sid, circuitId, state: asJson(state) },
  });
  work.aftermath.lines.add(sid);
  return line;
}

export type Hooks = Pick<
  Application,
  'voiceUrl' | 'voiceMethod' | 'statusUrl' | 'statusMethod' | 'fallbackUrl' | 'fallbackMethod'
>;

/** How a line begins that an application or a number's own URLs run. It is undefined with no voice URL. */
export function runBy(
  application: Hooks & { sid: string | null },
  params: Params,
): Omit<Opening, 'origin'> | undefined {
  const hook = (url: string | null, method: string): Hook | null =>
    url ? { url, method: method as Hook['method'] } : null;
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

export interface Call {
  destination: Destination;
  timeoutMs: number;
  callerId: SipCallee['callerId'];
  /** The display name, for a SIP address. */
  callerName?: string | undefined;
}

/** Makes a line that rings its destination. One that cannot be reached fails in its first turn. */
export async function dialOut(
  work: Work,
  call: Call,
  columns: Omit<Columns, 'to'>,
  opening: Omit<Opening, 'origin'>,
): Promise<Line> {
  const { destination, timeoutMs, callerId, callerName } = call;
  const make = (to: string, origin: Origin, more: Partial<Columns> = {}): Promise<Line> =>
    createLine(
      work,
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
      const region = await regionOf(work.tx, columns.accountSid);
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
