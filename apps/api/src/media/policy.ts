// Derives what the SFUs enforce from a call's record.
import { isDeepStrictEqual } from 'node:util';
import type { Source } from '@carillon/protocol';
import { type HostMute, type LegRule, type MediaPolicy, ruleForwards } from '@carillon/protocol/internal';
import { type Change, changedPeople } from '../calls/change.js';
import { type CallRules, mayPublish, type MemberRights } from '../calls/lifecycle/permissions.js';
import {
  type CallRecord,
  type LegRecord,
  memberOf,
  type MemberRecord,
  viewerOf,
} from '../calls/lifecycle/state.js';

const SOURCES: Source[] = ['microphone', 'camera', 'screen', 'screen_audio'];

export type PolicyLeg = Pick<LegRecord, 'id' | 'deviceId' | 'onHold' | 'tracks'>;
export type PolicyMember = MemberRights & Pick<MemberRecord, 'mutedByHost' | 'breakoutId'>;

type MemberWithLegs = PolicyMember & { legs: PolicyLeg[] };
/** The parts of a call on which its policy depends. It may list only some of the legs. */
export type PolicyCall = CallRules &
  Pick<CallRecord, 'id' | 'version'> & { members: MemberWithLegs[]; audience?: MemberWithLegs[] };

export interface RuledLeg extends PolicyLeg {
  rule: LegRule;
}

/** All that `CallRules` has by which a member's permissions can change. */
function rulesKey({ hostId, hostIds, defaultRole }: CallRules): string {
  return `${hostId} ${hostIds.join()} ${defaultRole}`;
}

/** A member who has not changed is the same object in each record of a large call. */
const known = new WeakMap<MemberWithLegs, { key: string; legs: RuledLeg[] }>();

function legsOf(call: CallRules, member: MemberWithLegs, key = rulesKey(call)): RuledLeg[] {
  const earlier = known.get(member);
  if (earlier?.key === key) return earlier.legs;
  const legs = member.legs.map((leg) => ({
    ...leg,
    rule: {
      sources: member.state === 'joined' ? SOURCES.filter((source) => mayPublish(call, member, source)) : [],
      host_muted: member.mutedByHost,
      on_hold: leg.onHold,
      breakout_id: member.breakoutId,
    },
  }));
  known.set(member, { key, legs });
  return legs;
}

/** With those of the viewers who were read. */
export function ruledLegs(call: PolicyCall): RuledLeg[] {
  const key = rulesKey(call);
  return [...call.members, ...(call.audience ?? [])].flatMap((member) => legsOf(call, member, key));
}

export function policyOf(version: number, legs: RuledLeg[]): MediaPolicy {
  const groups = Map.groupBy(legs, ({ rule }) => JSON.stringify(rule));
  return {
    version,
    rules: [...groups.values()].map((same) => ({ ...same[0]!.rule, leg_ids: same.map(({ id }) => id) })),
  };
}

/** The leg's microphone, if it can be heard. */
export function microphoneOf({
  id: leg_id,
  tracks,
  rule,
}: RuledLeg): NonNullable<MediaPolicy['microphones']>[number] | undefined {
  const track = tracks.find(({ source, muted, workerId }) => source === 'microphone' && !muted && workerId);
  if (!track || !ruleForwards(rule, 'microphone')) return undefined;
  return { leg_id, track_id: track.id, origin: track.workerId, abroad: track.places?.[0] };
}

/** As `policyOf`, for the voice slots too. */
export function policyWithMicrophones(version: number, legs: RuledLeg[]): MediaPolicy {
  return { ...policyOf(version, legs), microphones: legs.flatMap((leg) => microphoneOf(leg) ?? []) };
}

/** An SFU of release 0.1.0 can only withhold all of a leg's audio, so the microphone decides. */
export function hostMuteOf(version: number, { rule }: RuledLeg): HostMute {
  return { on: !ruleForwards(rule, 'microphone'), version };
}

/** The live legs that may have changed, each with what it `was`. A new leg was nothing. */
export function touchedLegs(change: Change): { leg: RuledLeg; was: RuledLeg | undefined }[] {
  const { before, call } = change;
  const people =
    before && rulesKey(before) !== rulesKey(call)
      ? [
          ...call.members.map((member, index) => ({
            member,
            was: viewerOf(before, member.user.id) ?? before.members[index],
          })),
          ...call.audience.map((member) => ({ member, was: memberOf(before, member.user.id) })),
        ]
      : changedPeople(change);
  return people.flatMap(({ was, member }) => {
    const earlier = before && was ? legsOf(before, was) : [];
    return legsOf(call, member).map((leg) => ({ leg, was: earlier.find(({ id }) => id === leg.id) }));
  });
}

/** The live legs whose rule is not what it `was`. A new leg had none. */
export function changedLegs(change: Change): (RuledLeg & { was: LegRule | undefined })[] {
  return touchedLegs(change)
    .filter(({ leg, was }) => !isDeepStrictEqual(leg.rule, was?.rule))
    .map(({ leg, was }) => ({ ...leg, was: was?.rule }));
}
