import { z } from 'zod';
import { trackLocationSchema } from '../federation/model.js';
import { sourceSchema } from '../model/call.js';
import {
  directionSchema,
  heightSchema,
  publicationsSchema,
  qualitySchema,
  subscriptionSchema,
  type TrackRef,
  trackRefSchema,
  transportSchema,
  wantSchema,
} from '../model/media.js';
import { mediasoupSchema } from '../model/rtp.js';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import { keepUnknown, skipUnknown, unknownAs } from '../tolerant.js';
import { mediaPolicySchema } from './media-policy.js';
import type { Method } from './message.js';

function method<Body extends z.ZodType, Reply extends z.ZodType>(
  name: string,
  body: Body,
  reply: Reply,
): Method<Body, Reply> {
  return { subject: (workerId) => `carillon.sfu.${workerId}.${name}`, body, reply };
}

const onPath = z.object({ call_id: idSchema, path_id: idSchema });

/** The rules of the legs that a request concerns. Release 0.1.0 neither sends nor reads it. */
const policy = mediaPolicySchema.optional();

/**
 * All that release 0.1.0 has of a policy: whether a leg's audio is withheld, as of a version of the call. The higher
 * version wins. Messages name it `silence`, and it is ignored beside a `policy`.
 */
export const hostMuteSchema = z.object({ on: z.boolean(), version: z.int() });

/** Set for a track of another deployment: where the worker named by `origin` fetches it from. */
const abroad = trackLocationSchema.optional();

/** A pipe's far end is named by a worker id. This is the id that stands for a federated peer. */
export function remoteWorkerId(domain: string): string {
  return `@${domain}`;
}

export function isRemoteWorker(workerId: string): boolean {
  return workerId.startsWith('@');
}

const COPY_SUFFIX = '.audience';

/** The copy of a video that viewers get. No client can give a track such an id. */
export function audienceCopyOf<Ref extends TrackRef>(ref: Ref): Ref {
  return { ...ref, track_id: ref.track_id + COPY_SUFFIX };
}

/** The track itself, if it is no copy. */
export function originalOf<Ref extends TrackRef>(ref: Ref): Ref {
  return ref.track_id.endsWith(COPY_SUFFIX)
    ? { ...ref, track_id: ref.track_id.slice(0, -COPY_SUFFIX.length) }
    : ref;
}

/** Between workers, a track can be an audience's copy. */
const pipedId = { track_id: z.string().regex(/^[\w-]{1,64}(\.audience)?$/) };

const routedWantSchema = wantSchema.extend({
  /** Set for a viewer's video, which comes from the audience's copy. */
  copy: z.boolean().optional(),
  abroad,
  /** The worker that the track is published on. With null (unknown), an existing subscription is left as it is. */
  origin: z.string().nullable(),
});

const pipeTransportInfoSchema = z.object({ ip: z.string(), port: z.int(), srtp_parameters: mediasoupSchema });

const pipeWantSchema = wantSchema.extend({
  ...pipedId,
  /** Whether the requester already receives this track over the pipe. */
  known: z.boolean(),
  abroad,
  /** Set to have the track relayed: the worker that it is published on. */
  origin: z.string().optional(),
});

const pipedTrackSchema = trackRefSchema.extend({
  ...pipedId,
  source: sourceSchema,
  height: heightSchema,
  rtp_parameters: mediasoupSchema,
});

/** An SRTP master key and salt for AES_CM_128_HMAC_SHA1_80, in base64. */
export const srtpKeySchema = z.base64().length(40);

export const formatSchema = z.object({
  name: z.enum(['opus', 'PCMU', 'PCMA', 'telephone-event']),
  payload_type: z.int().min(0).max(127),
  clock_rate: z.int(),
});

const formatsSchema = skipUnknown(z.array(formatSchema).min(1), 'name');

/**
 * The address and key for plain SRTP between two servers. The listening end replies to the first packet's source
 * address.
 */
export const rtpTransportInfoSchema = z.object({
  ip: z.string(),
  port: z.int(),
  key: srtpKeySchema,
  /** The SSRC that the voice node must send with. It sends in the first of `formats`. */
  ssrc: z.int(),
  formats: formatsSchema,
  /** The id of the header extension for audio levels. */
  level_extension: z.int(),
});

const subscriptionsSchema = skipUnknown(z.array(subscriptionSchema), 'source');

/** By path id. A path with an unknown quality is left out, like one that the worker does not have. */
const qualitiesSchema = z
  .record(z.string(), unknownAs(qualitySchema, null))
  .transform((paths) =>
    Object.fromEntries(
      Object.entries(paths).flatMap(([id, quality]) => (quality ? [[id, quality] as const] : [])),
    ),
  );

const onGateway = z.object({ gateway_id: idSchema });

/** Requests to one SFU worker. Each states what should exist, so each is safe to repeat. */
export const SFU = {
  open: method(
    'open',
    onPath.extend({
      leg_id: legIdSchema,
      rtp_capabilities: mediasoupSchema,
      receive_bitrate: z.int().optional(),
      /** Set for a standby: the node whose loss would bring its leg here. */
      standby_for: z.string().optional(),
      viewer: z.boolean().optional(),
      want: z.array(routedWantSchema),
      policy,
    }),
    // The API relays this reply to the client, which may know fields that the API does not.
    keepUnknown(
      z.object({
        send: transportSchema,
        receive: transportSchema,
        subscriptions: subscriptionsSchema,
        voice_slots: z.boolean().optional(),
      }),
    ),
  ),
  connect: method(
    'connect',
    onPath.extend({ direction: directionSchema, dtls_parameters: mediasoupSchema }),
    emptySchema,
  ),
  restartIce: method(
    'restart_ice',
    onPath.extend({ direction: directionSchema }),
    z.object({ ice_parameters: mediasoupSchema }),
  ),
  publish: method(
    'publish',
    onPath.extend({
      tracks: skipUnknown(publicationsSchema, 'source'),
      /** Without it, a standby becomes the leg's path. */
      standby: z.boolean().optional(),
      receive_bitrate: z.int().optional(),
      silence: hostMuteSchema,
      policy,
    }),
    emptySchema,
  ),
  subscribe: method(
    'subscribe',
    onPath.extend({ want: z.array(routedWantSchema), drop: z.array(trackRefSchema), policy }),
    keepUnknown(z.object({ subscriptions: subscriptionsSchema })),
  ),
  /** The rules that a commit changed. A worker that does not have the call ignores it. */
  setPolicy: method('policy', z.object({ call_id: idSchema, policy: mediaPolicySchema }), emptySchema),
  /** Takes the place of `setPolicy` to and from release 0.1.0. */
  setHostMute: method('silence', onPath.extend({ silence: hostMuteSchema }), emptySchema),
  /** Release 0.1.0 does not read `more`, and closes those paths when it next reconciles. */
  close: method('close', onPath.extend({ more: z.array(idSchema).optional() }), emptySchema),
  /** A leg has gone on stage or to the audience, and keeps its path. */
  setViewer: method('viewer', onPath.extend({ viewer: z.boolean() }), emptySchema),
  /** From another worker: from which worker it should fetch this one's tracks. Null is this one itself. */
  joinTree: method(
    'join_tree',
    z.object({
      call_id: idSchema,
      worker_id: z.string(),
      node_id: z.string(),
      region: z.string(),
      /** The parent from which it got nothing. */
      failed: z.string().optional(),
    }),
    z.object({ parent: z.string().nullable() }),
  ),
  leaveTree: method('leave_tree', z.object({ call_id: idSchema, worker_id: z.string() }), emptySchema),
  /** Answered once the worker's own process has answered. */
  ping: method('ping', emptySchema, emptySchema),
  /**
   * Opens or updates an RTP endpoint, which is a voice node's path into a call. It publishes one microphone track,
   * whose id is the path's, and receives the other members' audio.
   */
  syncRtpEndpoint: method(
    'seat',
    onPath.extend({
      leg_id: legIdSchema,
      /** Set to open the path. */
      key: srtpKeySchema.optional(),
      muted: z.boolean(),
      silence: hostMuteSchema,
      policy,
      want: z.array(routedWantSchema),
    }),
    z.object({
      end: rtpTransportInfoSchema,
      /** False if some wanted track could not be subscribed to yet, so the request should be repeated. */
      complete: z.boolean(),
    }),
  ),
  /** Opens a gateway: one WebRTC transport, negotiated by SDP, for a Twilio Voice SDK device. */
  openGateway: method('open_gateway', onGateway.extend({ formats: formatsSchema }), transportSchema),
  restartGateway: method('restart_gateway', onGateway, transportSchema),
  connectGateway: method(
    'connect_gateway',
    onGateway.extend({
      dtls_parameters: mediasoupSchema,
      ssrc: z.int(),
      /** The payload types that the device accepted, in its order of preference. */
      payload_types: z.array(z.int()),
    }),
    emptySchema,
  ),
  /**
   * Connects a gateway to the calling voice node, replacing any other. The reply has no `end` if the gateway is still
   * connected with the `known` key.
   */
  attachGateway: method(
    'patch_gateway',
    onGateway.extend({ key: srtpKeySchema, known: srtpKeySchema.optional() }),
    z.object({ end: rtpTransportInfoSchema.optional() }),
  ),
  closeGateway: method('close_gateway', onGateway, emptySchema),
  quality: method('quality', z.object({ call_ids: z.array(idSchema) }), z.object({ paths: qualitiesSchema })),
  /** A transport that sends one Opus stream back to where it came from, for a few seconds. */
  echo: method(
    'echo',
    z.object({ dtls_parameters: mediasoupSchema, ssrc: z.int(), payload_type: z.int() }),
    transportSchema,
  ),
  /** From another worker: every track that it wants over this pipe. An empty `want` closes the pipe. */
  pipe: method(
    'pipe',
    z.object({
      call_id: idSchema,
      pipe_id: idSchema,
      /** Orders requests, since one that timed out may still arrive. */
      revision: z.int(),
      worker_id: z.string(),
      end: pipeTransportInfoSchema,
      want: z.array(pipeWantSchema),
      /** Whether the requester relays these tracks, and so may have no path of its own in the call. */
      relays: z.boolean().optional(),
      /** Whether the origin chose this worker as the requester's parent. Otherwise a relay is a way around a blocked pipe. */
      child: z.boolean().optional(),
      /** Set by the API when it passes on a peer's request, since a worker that only relays has no other. */
      policy,
    }),
    z.object({
      end: pipeTransportInfoSchema.nullable(),
      /** The wanted tracks that are not `known` yet. */
      tracks: skipUnknown(z.array(pipedTrackSchema), 'source'),
      gone: z.array(trackRefSchema.extend(pipedId)),
      /** The present height of each `known` video's top layer, since a source can change size. */
      heights: z.array(trackRefSchema.extend({ ...pipedId, height: heightSchema })).optional(),
      /** So that the other end can tell a pipe that is blocked from one that is idle. */
      bytes_sent: z.number().optional(),
    }),
  ),
};

/** `SFU.pipe` for a federated peer, which any API replica forwards. `outlet` is the peer's name for the worker. */
export const REMOTE_PIPE = {
  subject: (): string => 'carillon.fleet.border',
  body: SFU.pipe.body
    .omit({ policy: true, relays: true, child: true })
    .extend({ domain: z.string(), outlet: z.string() }),
  reply: SFU.pipe.reply,
};

export type PipeWant = z.infer<typeof pipeWantSchema>;
export type RoutedWant = z.infer<typeof routedWantSchema>;
export type HostMute = z.infer<typeof hostMuteSchema>;
export type PipeTransportInfo = z.infer<typeof pipeTransportInfoSchema>;
export type PipedTrack = z.infer<typeof pipedTrackSchema>;
export type Format = z.infer<typeof formatSchema>;
export type RtpTransportInfo = z.infer<typeof rtpTransportInfoSchema>;
