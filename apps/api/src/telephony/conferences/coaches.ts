// A coach's voice goes straight from voice node to voice node, so the media policy is applied here and not by an SFU.
import { ruleForwards, ruleReceives } from '@carillon/protocol/internal';
import type { Change } from '../../calls/change.js';
import { changedLegs, ruledLegs } from '../../media/policy.js';
import { readPolicyCall } from '../../media/policy-rows.js';
import type { Queries } from '../../platform/database/database.js';
import { TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import type { Participation } from './locks.js';

/** The calls that a participant hears as its coaches, in order of sid. */
export async function audibleCoaches(
  tx: Queries,
  { conference, participant }: Participation,
): Promise<string[]> {
  const { sid: conferenceSid, callId } = conference;
  const coaches = await tx.participant.findMany({
    where: { coachedSid: participant.sid, conferenceSid, connected: true, muted: false, hold: false },
  });
  if (coaches.length === 0 || !callId) return [];
  const deviceIds = [participant, ...coaches].map(({ sid }) => TWIML_DEVICE_PREFIX + sid);
  const legs = await tx.leg.findMany({ where: { callId, deviceId: { in: deviceIds }, endedAt: null } });
  const call = await readPolicyCall(
    tx,
    callId,
    legs.map(({ id }) => id),
  );
  const rules = new Map((call ? ruledLegs(call) : []).map(({ deviceId, rule }) => [deviceId, rule]));
  const own = rules.get(TWIML_DEVICE_PREFIX + participant.sid);
  const isAudible = (sid: string): boolean => {
    const rule = rules.get(TWIML_DEVICE_PREFIX + sid);
    return (
      own !== undefined && rule !== undefined && ruleForwards(rule, 'microphone') && ruleReceives(own, rule)
    );
  };
  return coaches
    .map(({ sid }) => sid)
    .filter(isAudible)
    .sort();
}

/** The calls that must take a step because the rule of their coach's leg has changed. */
export async function coachedAffectedBy(tx: Queries, change: Change): Promise<string[]> {
  if (change.call.kind === 'direct') return [];
  const sids = changedLegs(change)
    .filter(({ deviceId }) => deviceId.startsWith(TWIML_DEVICE_PREFIX))
    .map(({ deviceId }) => deviceId.slice(TWIML_DEVICE_PREFIX.length));
  if (sids.length === 0) return [];
  const coaches = await tx.participant.findMany({ where: { sid: { in: sids } } });
  return coaches.flatMap(({ coachedSid }) => coachedSid ?? []);
}
