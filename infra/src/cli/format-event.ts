import { z } from 'zod';

const user = z.object({ identity: z.string() }).nullish();
const eventSchema = z.object({
  time: z.string(),
  type: z.string(),
  subject: z.string(),
  sequence: z.union([z.number(), z.string()]),
  data: z.object({ author: user, affected_user: user, viewer: user, reason: z.string().nullish() }),
});

/** One readable line: time, call id, sequence, type, user and reason. */
export function formatEvent(body: unknown): string {
  const event = eventSchema.safeParse(body).data;
  if (!event) return JSON.stringify(body);
  const { author, affected_user, viewer, reason } = event.data;
  const identity = (viewer ?? affected_user ?? author)?.identity;
  // Quoted, because an identity is any text, line breaks and terminal escapes included.
  const who = identity && JSON.stringify(identity);
  return [event.time, event.subject, `#${event.sequence}`, event.type, who, reason]
    .filter(Boolean)
    .join('  ');
}
