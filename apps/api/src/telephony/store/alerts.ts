import { LIMITS } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import type { TwimlAlert } from '../twiml/verbs.js';

const LONGEST_MESSAGE = 1000;

/** Leaves an alert on a line, unless it has the same one already, or as many as it keeps. */
export async function raiseAlert(
  db: Queries,
  lineSid: string,
  { code, message, warning = false, url }: TwimlAlert,
): Promise<void> {
  const text = message.slice(0, LONGEST_MESSAGE).toWellFormed().replaceAll('\0', '');
  await db.$executeRaw`
    INSERT INTO alerts (sid, account_sid, line_sid, code, warning, message, url)
    SELECT ${newSid('NO')}, account_sid, sid, ${code}, ${warning}, ${text}, ${url ?? null} FROM lines
    WHERE sid = ${lineSid} AND (
      SELECT count(*) < ${LIMITS.alertsPerLine} AND count(*) FILTER (WHERE message = ${text} AND url IS NOT DISTINCT FROM ${url ?? null}) = 0
      FROM alerts WHERE line_sid = ${lineSid})`;
}
