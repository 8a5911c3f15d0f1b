import { z } from 'zod';
import { trackLocationSchema } from '../federation/model.js';
import { type Source, sourceSchema } from '../model/call.js';
import { trackRefSchema } from '../model/media.js';
import { idSchema, legIdSchema } from '../model/scalars.js';
import { kindOf } from '../sources.js';
import { keepUnknown } from '../tolerant.js';

const legRuleSchema = z.object({
  /** The sources that the member has the permission to publish. */
  sources: z.array(keepUnknown(sourceSchema)),
  host_muted: z.boolean(),
  on_hold: z.boolean(),
  /** Null is the main room. */
  breakout_id: idSchema.nullable(),
});

/**
 * What some legs of a call may send and receive, as of a version of the call. For each leg, the highest version wins,
 * so policies can arrive in any order. Legs with the same rule share an entry.
 */
export const mediaPolicySchema = z.object({
  version: z.int(),
  rules: z.array(legRuleSchema.extend({ leg_ids: z.array(legIdSchema) })),
  /** Set in a call that is large enough for voice slots: the live microphones among the legs in `rules`. */
  microphones: z
    .array(trackRefSchema.extend({ origin: z.string(), abroad: trackLocationSchema.optional() }))
    .optional(),
});

export type LegRule = z.infer<typeof legRuleSchema>;
export type MediaPolicy = z.infer<typeof mediaPolicySchema>;

/** Whether a leg's track of this source is forwarded to anyone. */
export function ruleForwards(rule: LegRule, source: Source): boolean {
  return rule.sources.includes(source) && !rule.on_hold && !(rule.host_muted && kindOf(source) === 'audio');
}

/** Whether one leg may subscribe to another's tracks. */
export function ruleReceives(receiver: LegRule, sender: LegRule): boolean {
  return !receiver.on_hold && receiver.breakout_id === sender.breakout_id;
}
