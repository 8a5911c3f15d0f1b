import { z } from 'zod';
import { callEventSchema } from '../events.js';
import { idSchema, legIdSchema } from '../model/scalars.js';
import { signalSchema } from '../signals.js';
import { keepUnknown } from '../tolerant.js';
import type { Topic } from './message.js';

/** What API replicas relay to their sockets. A client may know an event, a signal or a field that its replica does not. */
export const LIVE = {
  event: {
    subject: (callId: string): string => `carillon.live.event.${callId}`,
    body: z.object({ audience: z.array(idSchema), event: keepUnknown(callEventSchema) }),
  },
  signal: {
    subject: (callId: string): string => `carillon.live.signal.${callId}`,
    /** A signal with no `leg_ids` is for every leg. */
    body: z.object({ leg_ids: z.array(legIdSchema).optional(), signal: keepUnknown(signalSchema) }),
  },
  user: {
    subject: (): string => 'carillon.live.user',
    /** A signal for every socket of these users. */
    body: z.object({ user_ids: z.array(idSchema), signal: keepUnknown(signalSchema) }),
  },
  presence: {
    subject: (): string => 'carillon.live.presence',
    body: z.object({ user_ids: z.array(idSchema) }),
  },
} satisfies Record<string, Topic>;
