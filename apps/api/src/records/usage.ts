import { CarillonError, type MemberKind, type RouteArgs, type RouteOutput } from '@carillon/protocol';
import { isProgram } from '../calls/lifecycle/permissions.js';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';

/** One statement, so that a stay which retention moves to `past_usage` meanwhile is counted once. */
const totals = sql({
  params: { accountSid: 'text', from: 'timestamptz', to: 'timestamptz' },
  columns: { calls: 'int4', kinds: json<{ kind: MemberKind; ms: number }[]>() },
  text: `
    WITH spans AS (
      SELECT kind, joined_at AS started_at, left_at AS ended_at FROM stays
      WHERE account_sid = $accountSid AND left_at > $from AND joined_at < $to
      UNION ALL
      SELECT kind, joined_at, now() FROM stays WHERE account_sid = $accountSid AND left_at IS NULL AND joined_at < $to
      UNION ALL
      SELECT kind, started_at, ended_at FROM past_usage WHERE account_sid = $accountSid AND ended_at >= $from AND started_at < $to
    ), by_kind AS (
      SELECT kind, count(*),
        round(sum(greatest(0, extract(epoch FROM least(ended_at, $to) - greatest(started_at, $from)))) * 1000) AS ms
      FROM spans GROUP BY kind
    )
    SELECT (
        (SELECT count(*) FROM calls WHERE account_sid = $accountSid AND started_at >= $from AND started_at < $to)
        + coalesce((SELECT count FROM by_kind WHERE kind IS NULL), 0))::int AS calls,
      (SELECT coalesce(json_agg(by_kind), '[]') FROM by_kind WHERE kind IS NOT NULL) AS kinds`,
});

export async function usageOf(
  db: Queries,
  accountSid: string,
  range: RouteArgs<'getUsage'>,
): Promise<RouteOutput<'getUsage'>> {
  const from = new Date(range.from ?? 0);
  const to = new Date(range.to ?? Math.max(Date.now(), from.getTime()));
  if (to < from) throw new CarillonError('invalid_argument', 'to must not be before from.');
  const { calls, kinds } = await totals.row(db, { accountSid, from, to });
  return {
    from: from.toISOString(),
    to: to.toISOString(),
    calls,
    member_seconds: kinds.filter((total) => !isProgram(total)).reduce((sum, { ms }) => sum + ms, 0) / 1000,
    seconds_by_kind: Object.fromEntries(kinds.map(({ kind, ms }) => [kind, ms / 1000])),
  };
}
