// Derives what the SFUs enforce from a call's record.
import { isDeepStrictEqual } from 'node:util';
import type { Source } from '@carillon/protocol';
import { type HostMute, type LegRule, type MediaPolicy, ruleForwards } from '@carillon/protocol/internal';
import type { Change } from '../calls/change.js';
import { type CallRules, mayPublish, type MemberRights } from '../calls/lifecycle/permissions.js';
import type { CallRecord, LegRecord, MemberRecord } from '../calls/lifecycle/state.js';

const SOURCES: Source[] = ['microphone', 'camera', 'screen', 'screen_audio'];

export type PolicyLeg = Pick<LegRecord, 'id' | 'deviceId' | 'onHold' | 'tracks'>;
export type PolicyMember = MemberRights & Pick<MemberRecord, 'mutedByHost' | 'breakoutId'>;

/** The parts of a call on which its policy depends. It may list only some of the legs. */
export type PolicyCall = CallRules &
  Pick<CallRecord, 'id' | 'version'> & { members: (PolicyMember & { legs: PolicyLeg[] })[] };

export interface RuledLeg extends PolicyLeg {
  rule: LegRule;
}

export function ruledLegs(call: PolicyCall): RuledLeg[] {
  return call.members.flatMap((member) =>
    member.legs.map((leg) => ({
      ...leg,
      rule: {
        sources:
          member.state === 'joined' ? SOURCES.filter((source) => mayPublish(call, member, source)) : [],
        host_muted: member.mutedByHost,
        on_hold: leg.onHold,
        breakout_id: member.breakoutId,
      },
    })),
  );
}

export function policyOf(version: number, legs: RuledLeg[]): MediaPolicy {
  const groups = Map.groupBy(legs, ({ rule }) => JSON.stringify(rule));
  return {
    version,
    rules: [...groups.values()].map((same) => ({ ...same[0]!.rule, leg_ids: same.map(({ id }) => id) })),
  };
}

/** An SFU of release 0.1.0 can only withhold all of a leg's audio, so the microphone decides. */
export function hostMuteOf(version: number, { rule }: RuledLeg): HostMute {
  return { on: !ruleForwards(rule, 'microphone'), version };
}

/** The live legs whose rule is not what it `was`. A new leg had none. */
export function changedLegs({ before, call }: Change): (RuledLeg & { was: LegRule | undefined })[] {
  const earlier = new Map((before ? ruledLegs(before) : []).map(({ id, rule }) => [id, rule]));
  return ruledLegs(call)
    .filter(({ id, rule }) => !isDeepStrictEqual(rule, earlier.get(id)))
    .map((leg) => ({ ...leg, was: earlier.get(leg.id) }));
}
