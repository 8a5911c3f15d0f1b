// The frames of `@twilio/voice-sdk`. They are its own, and are not part of Carillon's protocol.
import { type ErrorBody, type ErrorCode, LIMITS, type Reason } from '@carillon/protocol';
import { z } from 'zod';

const callsid = z.string().max(64);
/** A browser's SDP, with all its candidates, has a few thousand characters. */
const sdp = z.string().max(16_384);

const frame = <Type extends string, Payload extends z.ZodType>(type: Type, payload: Payload) =>
  z.object({ type: z.literal(type), payload });

export const frameSchema = z.discriminatedUnion('type', [
  frame('listen', z.object({ token: z.string().trim().max(LIMITS.tokenLength) })),
  frame('register', z.object({ media: z.object({ audio: z.boolean() }) })),
  frame(
    'invite',
    z.object({
      callsid,
      sdp,
      reconnect: z.string().optional(),
      twilio: z.object({ params: z.string().optional() }).optional(),
    }),
  ),
  frame('answer', z.object({ callsid, sdp })),
  frame('reinvite', z.object({ callsid, sdp })),
  frame('reject', z.object({ callsid })),
  frame('hangup', z.object({ callsid })),
  frame('dtmf', z.object({ callsid, dtmf: z.string() })),
  frame('message', z.object({ callsid, voiceeventsid: callsid })),
]);

export type Frame = z.infer<typeof frameSchema>;
export type PayloadOf<Type extends Frame['type']> = Extract<Frame, { type: Type }>['payload'];

export interface VoiceSdkError {
  code: number;
  message: string;
}

const CODES: Partial<Record<ErrorCode, number>> = {
  token_invalid: 31_204,
  token_expired: 31_205,
  unauthenticated: 31_201,
  forbidden: 31_403,
  not_found: 31_001,
  conflict: 31_001,
  invalid_argument: 31_100,
  invalid_frame: 31_100,
  rate_limited: 31_206,
};

export function voiceSdkError({ code, message }: ErrorBody): VoiceSdkError {
  return { code: CODES[code] ?? 31_000, message };
}

/** For a call that ends without having been answered. */
export const END_ERRORS: Partial<Record<Reason, VoiceSdkError>> = {
  busy: { code: 31_486, message: 'Busy' },
  rejected: { code: 31_603, message: 'Declined' },
  failed: { code: 31_000, message: 'The call failed. Its notifications have the cause.' },
};
