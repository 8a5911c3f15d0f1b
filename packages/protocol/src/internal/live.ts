import { z } from 'zod';
import { callEventSchema } from '../events.js';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import { signalSchema } from '../signals.js';
import { keepUnknown } from '../tolerant.js';
import type { Topic } from './message.js';

const event = keepUnknown(callEventSchema);
const userSignal = z.object({ user_ids: z.array(idSchema), signal: keepUnknown(signalSchema) });

/** What API replicas relay to their sockets. A client may know an event, a signal or a field that its replica does not. */
export const LIVE = {
  /** For the replicas that have a socket in the call. Only release 0.1.0 needs the `audience`, and it hears every call. */
  event: {
    subject: (callId: string): string => `carillon.live.event.${callId}`,
    body: z.object({ audience: z.array(idSchema), event, earlier: z.array(event).optional() }),
  },
  /** `call.started` and `call.finished`, for the replicas that have a socket whose token is confined to the channel. */
  meeting: {
    subject: (channelId: string): string => `carillon.live.meeting.${channelId}`,
    body: z.object({ event }),
  },
  /** Events for the users who have a socket on one replica. Each names its readers by their position in `audiences`. */
  addressed: {
    subject: (replicaId: string): string => `carillon.live.addressed.${replicaId}`,
    body: z.object({
      audiences: z.array(z.array(z.string())),
      /** With `partial`, the rest of its audience follows. */
      events: z.array(z.object({ event, audience: z.int(), partial: z.boolean().optional() })),
    }),
  },
  signal: {
    subject: (callId: string): string => `carillon.live.signal.${callId}`,
    /** A signal with no `leg_ids` is for every member's leg. With `viewers`, it is for the whole audience too. */
    body: z.object({
      leg_ids: z.array(legIdSchema).optional(),
      viewers: z.boolean().optional(),
      signal: keepUnknown(signalSchema),
    }),
  },
  /** A call's audience or questions have changed, so its totals must be read again. */
  audience: {
    subject: (callId: string): string => `carillon.live.audience.${callId}`,
    body: z.object({ reactions: z.record(z.string(), z.int()) }),
  },
  /** A signal for every socket of these users, on one replica. */
  replicaUsers: {
    subject: (replicaId: string): string => `carillon.live.users.${replicaId}`,
    body: userSignal,
  },
  userPresence: {
    subject: (userId: string): string => `carillon.live.presence.${userId}`,
    body: emptySchema,
  },
  /** To and from release 0.1.0, these take the place of those two. Every replica hears them. */
  user: { subject: (): string => 'carillon.live.user', body: userSignal },
  presence: {
    subject: (): string => 'carillon.live.presence',
    body: z.object({ user_ids: z.array(idSchema) }),
  },
} satisfies Record<string, Topic>;
