import type { Notification, RingState } from '@carillon/protocol';

const STATES: unknown[] = ['ringing', 'missed', 'answered', 'declined'] satisfies RingState[];

/**
 * The content of a push. This device's clock may be wrong, so use `checkRing`, not `ringUntil`, to tell if the call
 * still rings.
 */
export interface RingNotification {
  readonly callId: string;
  /** Identifies the ring. The push that ends it has the same value. */
  readonly callSid: string;
  readonly state: RingState;
  readonly ringUntil: string;
  readonly callerName: string;
  /**
   * Whom to call back. Undefined if an integrator started the call. A caller with an `address` is a phone, not a user.
   */
  readonly caller:
    | { readonly identity: string; readonly domain: string | null; readonly address?: string }
    | undefined;
  readonly callerAvatar: string | undefined;
  readonly hasVideo: boolean;
  readonly isGroup: boolean;
  /** A group call's channel, if it has a name. */
  readonly channelName?: string | undefined;
  /** When the ring began. Release 0.1.0 does not say. */
  readonly rungAt?: string | undefined;
  readonly customParameters: Readonly<Record<string, string>>;
  readonly bridgeToken: string | undefined;
}

function fieldsOf(payload: unknown): Partial<Record<keyof Notification | 'data', unknown>> {
  if (typeof payload !== 'string') return typeof payload === 'object' && payload !== null ? payload : {};
  try {
    return { ...(JSON.parse(payload) as object) };
  } catch {
    // An app's other pushes need not be JSON.
    return {};
  }
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const flagOf = (value: unknown): boolean => value === true || value === 'true';

/**
 * Reads an APNs payload, an FCM message or its data, a Web Push, or the webhook's body, as an object or as JSON text.
 * Returns undefined for a push that is not Carillon's, or whose state this release does not know.
 */
export function readNotification(payload: unknown): RingNotification | undefined {
  const outer = fieldsOf(payload);
  const fields = 'twi_call_sid' in outer ? outer : fieldsOf(outer.data);
  const [callId, callSid, ringUntil, identity] = [
    fields.callId,
    fields.twi_call_sid,
    fields.ringUntil,
    fields.handle,
  ].map(textOf);
  if (!callId || !callSid || !ringUntil || !STATES.includes(fields.ringState)) return undefined;
  return {
    callId,
    callSid,
    state: fields.ringState as RingState,
    ringUntil,
    callerName: textOf(fields.callerName) ?? '',
    caller:
      identity === undefined
        ? undefined
        : {
            identity,
            domain: textOf(fields.callerDomain) ?? null,
            ...(fields.twi_from === identity && { address: identity }),
          },
    callerAvatar: textOf(fields.callerAvatar),
    hasVideo: flagOf(fields.hasVideo),
    isGroup: flagOf(fields.isGroup),
    channelName: textOf(fields.channelName),
    rungAt: textOf(fields.rungAt),
    customParameters: Object.fromEntries(new URLSearchParams(textOf(fields.twi_params))),
    bridgeToken: textOf(fields.twi_bridge_token),
  };
}
