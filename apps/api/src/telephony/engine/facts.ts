import { ruleForwards } from '@carillon/protocol/internal';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import { type PolicyCall, ruledLegs } from '../../media/policy.js';
import { policyCallOf, policyCallSql } from '../../media/policy-rows.js';
import { json, sql } from '../../platform/database/sql.js';
import type { StepFacts } from '../interpreter/inputs.js';
import { ringOf, TWIML_DEVICE_PREFIX, type TwimlCallRecord } from '../interpreter/state.js';
import type { TwimlTransaction } from '../store/transaction.js';

/** One statement, so that its parts agree. It returns a row for each leg, or one row with no leg. */
const selectFacts = sql({
  params: {
    callId: 'uuid?',
    userId: 'uuid?',
    identity: 'text?',
    deviceId: 'text',
    conferenceLegId: 'text?',
    usersCallId: 'uuid?',
    claimants: 'uuid[]',
  },
  columns: {
    status: 'CallStatus?',
    state: 'MemberState?',
    reason: 'Reason?',
    answered: 'bool?',
    ringUntil: 'timestamptz?',
    legId: 'text?',
    callId: 'uuid?',
    userId: 'uuid?',
    isPhone: 'bool?',
    live: 'bool?',
    joined: 'bool?',
    mutedByHost: 'bool?',
    policyCall: json<PolicyCall | null>(),
    hasUsers: 'bool',
    liveReplicaIds: 'uuid[]',
  },
  text: `
    SELECT party.*, leg."legId", leg."callId", leg."userId", leg.domain = '${PHONE_DOMAIN}' AS "isPhone", leg.live,
      leg.joined, leg."mutedByHost", leg."policyCall",
      EXISTS (
        SELECT FROM members m JOIN users u ON u.id = m.user_id
        WHERE m.call_id = $usersCallId AND m.state = 'joined' AND u.domain <> '${PHONE_DOMAIN}'
      ) AS "hasUsers",
      ARRAY(SELECT id FROM replicas WHERE id = ANY($claimants)) AS "liveReplicaIds"
    FROM (SELECT) one_row
    LEFT JOIN (
      SELECT c.status, m.state, m.reason, m.joined_at IS NOT NULL AS answered, m.ring_until AS "ringUntil"
      FROM calls c JOIN members m ON m.call_id = c.id JOIN users u ON u.id = m.user_id
      WHERE c.id = $callId AND (u.id = $userId OR (u.domain = '' AND u.identity = $identity))
    ) party ON true
    LEFT JOIN (
      SELECT l.id AS "legId", l.call_id AS "callId", l.user_id AS "userId", u.domain, l.ended_at IS NULL AS live,
        m.state = 'joined' AS joined, m.muted_by_host AS "mutedByHost",
        (SELECT ${policyCallSql('leg.id = l.id')} FROM calls c WHERE c.id = l.call_id) AS "policyCall"
      FROM legs l JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id) JOIN users u ON u.id = l.user_id
      WHERE (l.device_id = $deviceId AND l.ended_at IS NULL) OR l.id = $conferenceLegId
    ) leg ON true
    ORDER BY leg.domain = ''`,
});

export async function readFacts(
  { tx, publicUrl }: TwimlTransaction,
  { sid, callId, state }: TwimlCallRecord,
  replicaId: string,
): Promise<Omit<StepFacts, 'seed'>> {
  const { origin, conference, main, secondary } = state;
  const ring = ringOf(origin);
  const rows = await selectFacts.rows(tx, {
    callId,
    userId: ring?.userId ?? null,
    identity: 'identity' in origin ? origin.identity : null,
    deviceId: TWIML_DEVICE_PREFIX + sid,
    conferenceLegId: conference?.legId ?? null,
    usersCallId: origin.is === 'announcer' ? origin.callId : ring ? callId : null,
    claimants: [main.activity, secondary?.activity].flatMap((activity) =>
      activity?.is === 'fetch' && activity.claim ? [activity.claim.replicaId] : [],
    ),
  });
  const { status, state: memberState, reason, answered, ringUntil, hasUsers, liveReplicaIds } = rows[0]!;
  const party =
    status && memberState
      ? {
          status,
          state: memberState,
          reason,
          answered: answered === true,
          ringUntil: ringUntil?.getTime() ?? null,
        }
      : undefined;
  const legs = rows
    .filter(({ legId }) => legId !== null)
    .map((row) => ({
      id: row.legId!,
      callId: row.callId!,
      userId: row.userId!,
      isPhone: row.isPhone!,
      live: row.live!,
      joined: row.joined!,
      mutedByHost: row.mutedByHost!,
      silenced: ruledLegs(policyCallOf(row.policyCall!)).some(
        ({ rule }) => !ruleForwards(rule, 'microphone'),
      ),
    }));
  return { party, legs, hasUsers, liveReplicaIds, replicaId, publicUrl };
}
