// The parameters that `POST Calls` and `POST Participants` share.
import { LIMITS } from '@carillon/protocol';
import { identitySchema, paramsSchema } from '@carillon/protocol/internal';
import type { TwimlCall } from '../../generated/client.js';
import type { CallState } from '../interpreter/state.js';
import { dialOut } from '../routing/dial-out.js';
import { raiseAlert } from '../store/alerts.js';
import { checkCallCount } from '../store/create-call.js';
import type { TwimlTransaction } from '../store/transaction.js';
import type { Fields } from '../twiml/fields.js';
import {
  LONGEST_RING_SEC,
  readRecordingPlan,
  readStatusCallback,
  unroutable,
} from '../twiml/read-options.js';
import { numberTo, readSendDigits, readSip } from '../twiml/read-sip.js';
import { CODES, type Destination, LONGEST_WAIT_SEC, once, type Params } from '../twiml/verbs.js';
import { TwilioError } from './errors.js';
import type { TwilioRequest } from './route.js';

const LONGEST_DISPLAY_NAME = 255;
const UNSUPPORTED = [
  'MachineDetection',
  'AsyncAmd',
  'Byoc',
  'CallToken',
  'ClientNotificationUrl',
  'Passports',
  'EmergencyAddress',
  'EmergencyCallerLocation',
  'EmergencyCallerPosition',
  'RecordingConfigurationId',
];

/** A client's custom parameters follow its name, as in `client:ada?topic=billing`. */
function readDestination(fields: Fields): Destination {
  const to = fields.text('To', LIMITS.paramsBytes + LIMITS.textLength);
  if (!to) throw new TwilioError(21_201, 'To is missing.');
  const [, name, query] = /^client:([^?]*)(?:\?(.*))?$/is.exec(to) ?? [];
  if (/^sips?:/i.test(to)) return readSip(fields, to, ['To', 'SipAuthUsername', 'SipAuthPassword']);
  const other = /^(app|whatsapp):/i.exec(to)?.[0];
  if (other) return unroutable(to, `${other} is not supported as To.`);
  if (name === undefined)
    return /^(tel:)?\+?[\d\s().-]{3,}$/i.test(to)
      ? numberTo(to)
      : fields.refuse('To', 'must be client:<identity>, a phone number or a SIP address');
  const reason = fields.text('CallReason');
  const params: Params = {
    ...(reason && { CallReason: reason }),
    ...Object.fromEntries(new URLSearchParams(query)),
  };
  if (!identitySchema.safeParse(name.trim()).success || !paramsSchema.safeParse(params).success)
    fields.refuse(
      'To',
      `must have an identity of 1 to ${LIMITS.textLength} characters, and at most ${LIMITS.paramsBytes} bytes of parameters`,
    );
  return { is: 'client', identity: name.trim(), params };
}

/** `CallerId` is shown in place of `From`. */
function readCaller(fields: Fields): string {
  const [from, callerId] = ['From', 'CallerId'].map((name) =>
    fields.text(name, LIMITS.textLength + 'client:'.length),
  );
  if (!from) throw new TwilioError(21_213, 'From is missing.');
  return callerId || from;
}

export function readTimeLimit(fields: Fields): Pick<Partial<CallState>, 'limitMs'> {
  const limitMs = fields.ms('TimeLimit', 1, LONGEST_WAIT_SEC);
  return limitMs ? { limitMs } : {};
}

export async function placeCall(
  transaction: TwimlTransaction,
  { accountSid, fields }: TwilioRequest,
  initial: Pick<CallState, 'main'> & Partial<CallState>,
  { sid, recordingEvents }: { sid?: string; recordingEvents?: string[] } = {},
): Promise<TwimlCall> {
  const destination = readDestination(fields);
  const from = readCaller(fields);
  const callerName = fields.text('CallerDisplayName', LONGEST_DISPLAY_NAME) || undefined;
  const timeoutMs = fields.ms('Timeout', 1, LONGEST_RING_SEC) ?? 60_000;
  const plan = readRecordingPlan(fields, fields.choice('RecordingChannels', ['mono', 'dual']) === 'dual', {
    trim: true,
    events: recordingEvents,
  });
  const callback = readStatusCallback(fields);
  const digits = readSendDigits(fields);
  if (digits) initial.overlays = [{ id: 'digits', cues: [once({ is: 'digits', digits })] }];
  await checkCallCount(transaction.tx, accountSid);
  const call = await dialOut(
    transaction,
    { destination, timeoutMs, callerName, callerId: from.startsWith('client:') ? 'inherited' : 'named' },
    { ...(sid && { sid }), accountSid, direction: 'outbound-api', from },
    {
      ...initial,
      ...readTimeLimit(fields),
      callback: initial.callback ?? callback,
      recordingPlan: fields.flag('Record') ? plan : null,
    },
  );
  const warnings = UNSUPPORTED.filter((name) => fields.text(name, Infinity)).map(
    (name) => `${name} is not supported.`,
  );
  if (initial.callback && callback)
    warnings.push("StatusCallback is ignored with ApplicationSid. The application's own is used.");
  for (const message of warnings)
    await raiseAlert(transaction.tx, call.sid, { code: CODES.schemaWarning, message, warning: true });
  return call;
}
