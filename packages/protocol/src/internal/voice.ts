import { z } from 'zod';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import { orUnknown, skipUnknown, unknownAs } from '../tolerant.js';
import type { Method, Topic } from './message.js';
import { rtpTransportInfoSchema, srtpKeySchema } from './sfu.js';
import { sipPartySchema, sipReportSchema } from './sip.js';

/** Recordings are 16-bit little-endian samples at this rate, with their channels interleaved. */
export const RECORDING_RATE = 8000;

// oxfmt-ignore
export const RING_TONES = [
  'at', 'au', 'be', 'bg', 'br', 'ch', 'cl', 'cn', 'cz', 'de', 'dk', 'ee', 'es', 'fi', 'fr', 'gr', 'hu', 'il', 'in', 'it',
  'jp', 'lt', 'mx', 'my', 'nl', 'no', 'nz', 'ph', 'pl', 'pt', 'ru', 'se', 'sg', 'th', 'tw', 'uk', 'us', 'us-old', 've', 'za',
] as const;

const tuneSchema = z.enum(['beep', 'enter', 'exit', 'music']);

const promptSchema = z.discriminatedUnion('is', [
  z.object({ is: z.literal('speech'), text: z.string(), male: z.boolean(), language: z.string() }),
  z.object({
    is: z.literal('file'),
    url: z.string(),
    signature: z.string().optional(),
    form: z.string().optional(),
    /** Set if an API replica has cached the file. The node fetches `url` only if that replica does not serve it. */
    kept: z.object({ replica_id: idSchema, key: z.string(), content_type: z.string() }).optional(),
  }),
  z.object({ is: z.literal('recording'), sid: z.string() }),
  z.object({ is: z.literal('silence'), ms: z.number() }),
  z.object({ is: z.literal('digits'), digits: z.string() }),
  z.object({ is: z.literal('ringback'), country: unknownAs(z.enum(RING_TONES), 'us') }),
  /** A built-in sound. */
  z.object({ is: z.literal('tune'), name: tuneSchema }),
]);

const unknownTuneSchema = z.object({
  is: z.literal('tune'),
  name: z.string().refine((name) => !tuneSchema.safeParse(name).success),
});

/** Leaves out a prompt of an unknown kind, and a built-in sound with an unknown name. */
const promptsSchema = z.preprocess(
  (prompts) =>
    Array.isArray(prompts) ? prompts.filter((one) => !unknownTuneSchema.safeParse(one).success) : prompts,
  skipUnknown(z.array(promptSchema), 'is'),
);

/** Prompts that play in order, `loop` times. A `loop` of 0 repeats them until they are stopped. */
const cueSchema = z.object({ prompts: promptsSchema, loop: z.int() });
const playbackSchema = z.object({ id: z.string(), cues: z.array(cueSchema) });

/** An active recording. */
const recordingSpecSchema = z.object({
  sid: z.string(),
  /**
   * `inbound` is audio from the party, and `outbound` audio to it. `both` mixes them, and `dual` keeps two channels.
   */
  track: z.enum(['inbound', 'outbound', 'both', 'dual']),
  /** An unknown way to pause must still keep the audio out of the recording. */
  pause: unknownAs(z.enum(['silence', 'skip']), 'silence').nullable(),
  /** A silence this long is reported. */
  silence_ms: z.int().nullable(),
});

const partySchema = z.discriminatedUnion('is', [
  /** A Carillon user, reached through an RTP endpoint on an SFU. */
  z.object({ is: z.literal('seat'), leg_id: legIdSchema }),
  /** A Twilio Voice SDK device, reached through a gateway on an SFU. */
  z.object({ is: z.literal('gateway'), worker_id: z.string(), gateway_id: idSchema }),
  /** For an `<Application>`: the party of the TwiML call that dialled it. */
  z.object({ is: z.literal('line'), sid: legIdSchema }),
  sipPartySchema,
  /** After an attended transfer: the call `sid` is the party, and each call receives what the other plays. */
  z.object({ is: z.literal('splice'), sid: legIdSchema }),
]);

/** The desired state of one TwiML call's media. The voice node reconciles its `MediaSession` with it. */
const mediaSpecSchema = z.object({
  sid: legIdSchema,
  revision: z.int(),
  /** How audio reaches the person on this call. An unknown kind reads as null. */
  party: orUnknown(partySchema)
    .transform((party) => (party.is === 'unknown' ? null : party))
    .nullable(),
  /** Set while the party's own member may not send audio. Then no call, tap or recording gets any from it. */
  silenced: z.boolean().optional(),
  /** The party's leg in a Carillon call with other members, such as a conference. */
  room: z
    .object({
      leg_id: legIdSchema,
      muted: z.boolean(),
      /** Whether the other members' audio is withheld from the party. */
      deaf: z.boolean(),
      /** Set for a call with no party, whose prompts are played to the other members. */
      announcer: z.boolean().optional(),
    })
    .nullable(),
  /**
   * Other TwiML calls whose audio is mixed in for the party. `voice` is the audio from that call's party. `ear` is the
   * audio played to it, and needs both calls to be on one node.
   */
  hears: skipUnknown(z.array(z.object({ sid: legIdSchema, side: z.enum(['voice', 'ear']) })), 'side'),
  playback: playbackSchema.nullable(),
  /** Played one after another, mixed over all other audio. */
  overlays: z.array(playbackSchema),
  /** The call's active recordings. */
  takes: skipUnknown(z.array(recordingSpecSchema), 'track'),
  /** Whether to report when the party starts and stops speaking. */
  speech: z.boolean(),
});

const mediaReportSchema = z.discriminatedUnion('is', [
  z.object({ is: z.literal('digits'), digits: z.string() }),
  sipReportSchema,
  z.object({ is: z.literal('refer'), target: z.string() }),
  z.object({ is: z.literal('played'), id: z.string() }),
  z.object({ is: z.literal('silent'), recording_sid: z.string() }),
  z.object({ is: z.literal('speech'), speaking: z.boolean() }),
  z.object({ is: z.literal('alert'), code: z.int(), message: z.string(), url: z.string().optional() }),
]);

const api = (name: string) => (): string => `carillon.voice.api.${name}`;

/** Messages between voice nodes and API replicas. `node` is always a node's incarnation id. */
export const VOICE = {
  /** Pushes a changed spec to the node that has the call. */
  mediaSpec: { subject: (node: string): string => `carillon.voice.node.${node}`, body: mediaSpecSchema },
  /** Makes a node send `syncMediaSpecs` at once. */
  resync: { subject: (node: string): string => `carillon.voice.check.${node}`, body: emptySchema },
  /** A node lists the revisions that it has and gets what differs, which repairs any lost `mediaSpec`. */
  syncMediaSpecs: {
    subject: api('sounds'),
    body: z.object({ node: idSchema, known: z.record(z.string(), z.int()) }),
    reply: z.object({
      /** A spec that cannot be read becomes null, so that it does not hold up the node's other calls. */
      changed: z.array(mediaSpecSchema.nullable().catch(null)),
      gone: z.array(z.object({ sid: legIdSchema, status: z.string().nullable() })),
    }),
  },
  /** Keeps an RTP endpoint's path open, publishing and subscribed. */
  syncRtpEndpoint: {
    subject: api('seat'),
    body: z.object({
      node: idSchema,
      sid: legIdSchema,
      leg_id: legIdSchema,
      muted: z.boolean(),
      path_id: idSchema.optional(),
      /** The call's version when the endpoint last had all its subscriptions. */
      version: z.int().optional(),
      /** A hash of the endpoint's state at `version`. If it still matches, the API sends the SFU nothing. */
      digest: z.string().optional(),
      /** The SRTP key to use if a new path has to be opened. */
      key: srtpKeySchema,
    }),
    reply: z.object({
      /** Unset if the leg has ended or has moved to another node. */
      call_id: idSchema.optional(),
      version: z.int().optional(),
      digest: z.string().optional(),
      opened: z.object({ path_id: idSchema, end: rtpTransportInfoSchema }).optional(),
    }),
  },
  /**
   * Asks the node that has the call `sid` to stream its party's audio. The stream ends when the requester stops
   * sending.
   */
  tap: {
    subject: (sid: string): string => `carillon.voice.tap.${sid}`,
    body: z.object({ key: srtpKeySchema }),
    reply: rtpTransportInfoSchema,
  },
  /** Asks the node that has the subject's call to exchange audio with the call `sid`, after an attended transfer. */
  splice: {
    subject: (sid: string): string => `carillon.voice.splice.${sid}`,
    body: z.object({ sid: legIdSchema, key: srtpKeySchema }),
    reply: rtpTransportInfoSchema,
  },
  /** A repeat has the same `id`. */
  report: {
    subject: api('report'),
    body: z.object({ sid: legIdSchema, id: idSchema, report: mediaReportSchema }),
    reply: emptySchema,
  },
  /** A repeat has the same `id`. */
  appendRecording: {
    subject: api('chunk'),
    body: z.object({ recording_sid: z.string(), id: idSchema, samples: z.base64(), last: z.boolean() }),
    reply: emptySchema,
  },
  /** Reads part of a file that a replica has cached. `piece` is null once the file has been evicted. */
  readCachedFile: {
    subject: (replicaId: string): string => `carillon.voice.audio.${replicaId}`,
    body: z.object({ key: z.string(), from: z.int().nonnegative() }),
    reply: z.object({ piece: z.object({ size: z.int(), bytes: z.base64() }).nullable() }),
  },
  /** Reads part of a recording, in mono, for `<Play>`. `samples` is empty past the end. */
  readRecording: {
    subject: api('excerpt'),
    body: z.object({ sid: legIdSchema, recording_sid: z.string(), from: z.int() }),
    reply: z.object({ samples: z.base64() }),
  },
} satisfies Record<string, Topic & Partial<Method>>;

export type RingTone = (typeof RING_TONES)[number];
export type Prompt = z.infer<typeof promptSchema>;
export type Cue = z.infer<typeof cueSchema>;
export type Playback = z.infer<typeof playbackSchema>;
export type RecordingSpec = z.infer<typeof recordingSpecSchema>;
export type MediaSpec = z.infer<typeof mediaSpecSchema>;
export type MediaReport = z.infer<typeof mediaReportSchema>;
