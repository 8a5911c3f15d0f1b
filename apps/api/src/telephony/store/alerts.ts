import { LIMITS } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newSid } from '../../platform/ids.js';
import type { TwimlAlert } from '../twiml/verbs.js';

const LONGEST_MESSAGE = 1000;

const insertAlert = sql({
  params: { sid: 'text', callSid: 'text', code: 'int4', warning: 'bool', message: 'text', url: 'text?' },
  text: `
    INSERT INTO alerts (sid, account_sid, line_sid, code, warning, message, url)
    SELECT $sid, account_sid, sid, $code, $warning, $message, $url FROM lines
    WHERE sid = $callSid AND (
      SELECT count(*) < ${LIMITS.alertsPerLine}
        AND count(*) FILTER (WHERE message = $message AND url IS NOT DISTINCT FROM $url) = 0
      FROM alerts WHERE line_sid = $callSid)`,
});

/** Adds a Notification to a call, unless the call has an identical one or is at its limit. */
export async function raiseAlert(
  db: Queries,
  callSid: string,
  { code, message, warning = false, url }: TwimlAlert,
): Promise<void> {
  const text = message.slice(0, LONGEST_MESSAGE).toWellFormed().replaceAll('\0', '');
  await insertAlert.run(db, { sid: newSid('NO'), callSid, code, warning, message: text, url: url ?? null });
}
