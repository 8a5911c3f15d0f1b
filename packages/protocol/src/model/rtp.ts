// mediasoup's structures keep its camelCase names. mediasoup barely validates them: an odd value can crash a worker, or
// end up as a line in another member's SDP. So these schemas accept only what browsers really send.
import { z } from 'zod';

const LONGEST_TEXT = 256;
const LONGEST_LIST = 128;

function isSafeForSdp(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_TEXT && /^[ -~]*$/.test(value);
  if (typeof value !== 'object' || value === null) return true;
  const entries = Object.entries(value);
  return (
    entries.length <= LONGEST_LIST &&
    entries.every(([key, child]) => isSafeForSdp(key) && isSafeForSdp(child))
  );
}

export const mediasoupSchema = z
  .record(z.string(), z.unknown())
  .refine(
    isSafeForSdp,
    `must hold only printable ASCII of up to ${LONGEST_TEXT} characters, in lists of up to ${LONGEST_LIST}`,
  );

const token = z.string().regex(/^[\w.+/={},:-]{0,128}$/, 'must be a short token');
const ssrc = z.int().min(1).max(0xffff_ffff);
const payloadType = z.int().min(0).max(127);
const parameters = z.record(token, z.union([token, z.int32()])).refine(isSafeForSdp, 'has too many entries');

const codecSchema = z.object({
  mimeType: z.string().regex(/^(audio|video)\/[\w-]{1,32}$/i),
  payloadType,
  clockRate: z.int32().positive(),
  channels: z.int().min(1).max(2).optional(),
  parameters: parameters.optional(),
  rtcpFeedback: z
    .array(z.object({ type: token, parameter: token.optional() }))
    .max(16)
    .optional(),
});

const encodingSchema = z.object({
  ssrc: ssrc.optional(),
  rid: z
    .string()
    .regex(/^[\w-]{1,8}$/)
    .optional(),
  rtx: z.object({ ssrc }).optional(),
  dtx: z.boolean().optional(),
  scalabilityMode: z
    .string()
    .regex(/^[LS][1-3]T[1-3](_KEY)?$/)
    .optional(),
  maxBitrate: z.int32().positive().optional(),
});

const isRtx = ({ mimeType }: { mimeType: string }): boolean => /\/rtx$/i.test(mimeType);

export const rtpParametersSchema = z
  .object({
    mid: z
      .string()
      .regex(/^[\w-]{1,8}$/)
      .optional(),
    codecs: z
      .array(codecSchema)
      .min(1)
      .max(2)
      .refine(
        (codecs) => codecs.every((codec, index) => isRtx(codec) === (index === 1)),
        'must be one codec, and then its RTX if any',
      ),
    headerExtensions: z
      .array(z.object({ uri: z.string().regex(/^[!-~]{1,128}$/), id: z.int().min(1).max(255) }))
      .max(32)
      .optional(),
    encodings: z.array(encodingSchema).min(1).max(3).optional(),
    rtcp: z.object({ cname: token.optional(), reducedSize: z.boolean().optional() }).optional(),
  })
  .meta({ id: 'RtpParameters' });
