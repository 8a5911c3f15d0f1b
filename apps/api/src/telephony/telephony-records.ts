import { CALLS_OF_USERS } from '../calls/call-records.js';
import {
  type ErasedPerson,
  erasedIdentity,
  EXPIRY_PARAMS,
  type RecordKeeper,
} from '../directory/record-keeper.js';
import { Prisma, type TwimlCall } from '../generated/client.js';
import type { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { newScript, newSipState, newState, TWIML_DEVICE_PREFIX } from './interpreter/state.js';
import { stateOf, writeState } from './interpreter/stored-json.js';
import { storeInput } from './store/transaction.js';

const CALLS_PER_READ = 200;
const IS_SETTLED = 'l.ended_at IS NOT NULL AND l.due_at IS NULL';

/**
 * The TwiML calls from or to the person, with their parents and children, whose state and recordings hold the person too.
 * A call stays in use until its status callbacks have been sent, since those name it.
 */
const callsOfPerson = sql({
  params: { accountSid: 'text', addresses: 'text[]', standIn: 'text', erasedAt: 'timestamptz' },
  columns: { sid: 'text', inUse: 'bool', mustEnd: 'bool' },
  text: `
    WITH roots AS MATERIALIZED (
      SELECT circuit_id FROM lines WHERE account_sid = $accountSid AND created_at <= $erasedAt
        AND ("from" = ANY($addresses || $standIn) OR "to" = ANY($addresses || $standIn)))
    SELECT l.sid, NOT (${IS_SETTLED}) OR l.sid IN (SELECT line_sid FROM callbacks WHERE line_sid IS NOT NULL) AS "inUse",
      l.ended_at IS NULL AND l.created_at <= $erasedAt
        AND CASE WHEN l.direction = 'inbound' THEN l."from" ELSE l."to" END = ANY($addresses) AS "mustEnd"
    FROM lines l WHERE l.account_sid = $accountSid AND l.circuit_id IN (SELECT circuit_id FROM roots)`,
});

/** Also those of any TwiML call that shared a Carillon call with the person, such as a conference's recorder. */
const recordingsOfPerson = sql({
  params: { sids: 'text[]', userIds: 'uuid[]', erasedAt: 'timestamptz' },
  columns: { sid: 'text', inUse: 'bool' },
  text: `
    SELECT sid, status IN ('in-progress', 'paused') AS "inUse" FROM recordings
    WHERE created_at <= $erasedAt AND line_sid = ANY($sids || ARRAY(
      SELECT substr(device_id, ${TWIML_DEVICE_PREFIX.length + 1}) FROM legs other
      WHERE call_id IN ${CALLS_OF_USERS} AND starts_with(device_id, '${TWIML_DEVICE_PREFIX}')
        AND EXISTS (SELECT FROM legs WHERE call_id = other.call_id AND user_id = ANY($userIds))))`,
});

/** Of an ended call's state, the REST API shows only who the caller was. */
function redactedColumns(
  call: TwimlCall,
  { addresses, userId }: ErasedPerson,
): Prisma.TwimlCallUpdateManyMutationInput {
  const standIn = erasedIdentity(userId);
  const [from, to] = [call.from, call.to].map((address) => (addresses.includes(address) ? standIn : address));
  const callerParams = Object.entries(stateOf(call).sip?.params ?? {}).filter(
    ([name, value]) =>
      from !== standIn && ['CallerName', 'ForwardedFrom'].includes(name) && !addresses.includes(value),
  );
  const sip = callerParams.length > 0 ? newSipState(Object.fromEntries(callerParams)) : null;
  const state = writeState(newState({ origin: { is: 'device' }, main: newScript('main'), sip }));
  return { from, to, state, cookies: Prisma.DbNull, mediaSpec: Prisma.DbNull, updatedAt: call.updatedAt };
}

async function redactCalls(db: Database, sids: string[], person: ErasedPerson): Promise<void> {
  for (let first = 0; first < sids.length; first += CALLS_PER_READ) {
    const batch = { in: sids.slice(first, first + CALLS_PER_READ) };
    await db.twilioNotification.deleteMany({ where: { callSid: batch } });
    await db.twimlInput.deleteMany({ where: { callSid: batch } });
    for (const call of await db.twimlCall.findMany({ where: { sid: batch } })) {
      const { from, to, ...rest } = redactedColumns(call, person);
      // An unchanged address is not written, since another erasure may be replacing it.
      const data = { ...rest, ...(from !== call.from && { from }), ...(to !== call.to && { to }) };
      await db.twimlCall.updateMany({ where: { sid: call.sid }, data });
    }
  }
}

/** A number belongs to the account, so it stays, and leads nowhere until it is set again. */
async function eraseSipSettings(db: Database, person: ErasedPerson): Promise<void> {
  const { accountSid, userId, identity, domain, erasedAt } = person;
  await db.sipCredential.deleteMany({ where: { userId } });
  if (domain !== null) return;
  const where = { accountSid, identity, updatedAt: { lte: erasedAt } };
  await db.sipAddress.deleteMany({ where: { ...where, NOT: { name: { startsWith: '+' } } } });
  await db.sipAddress.updateMany({ where, data: { identity: null, friendlyName: null } });
}

/** A call stays for as long as its root call or a child of that has a recording, since erasure finds those through it. */
const deleteCalls = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM lines WHERE sid IN (
      SELECT sid FROM lines l WHERE account_sid = $accountSid AND created_at < $before AND ended_at < $before AND ${IS_SETTLED}
        AND NOT EXISTS (SELECT FROM lines WHERE circuit_id = l.circuit_id AND ended_at IS NULL)
        AND NOT EXISTS (
          SELECT FROM recordings r JOIN lines recorded ON recorded.sid = r.line_sid
          WHERE r.account_sid = $accountSid AND recorded.circuit_id = l.circuit_id)
      LIMIT $limit FOR UPDATE SKIP LOCKED)`,
});

const deleteConferences = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM conferences WHERE sid IN (
      SELECT sid FROM conferences c
      WHERE account_sid = $accountSid AND created_at < $before AND updated_at < $before AND status = 'completed'
        AND NOT EXISTS (SELECT FROM participants WHERE conference_sid = c.sid)
        AND NOT EXISTS (SELECT FROM recordings WHERE conference_sid = c.sid)
      LIMIT $limit FOR UPDATE SKIP LOCKED)`,
});

const expiredRecordings = sql({
  params: EXPIRY_PARAMS,
  columns: { sid: 'text' },
  text: `
    SELECT sid FROM recordings
    WHERE account_sid = $accountSid AND created_at < $before AND status IN ('completed', 'absent') LIMIT $limit`,
});

/** One statement each, since an hour of audio is thousands of rows. */
async function deleteRecordings(db: Database, recordings: { sid: string }[]): Promise<number> {
  for (const { sid } of recordings) await db.voiceRecording.deleteMany({ where: { sid } });
  return recordings.length;
}

/** TwiML calls, conferences, voice recordings, and SIP credentials and addresses. */
export const telephonyRecords: RecordKeeper = {
  async erase(db, person) {
    const { accountSid, addresses, userIds, erasedAt } = person;
    await eraseSipSettings(db, person);
    const calls = await callsOfPerson.rows(db, {
      accountSid,
      addresses,
      standIn: erasedIdentity(person.userId),
      erasedAt,
    });
    const sidsWhere = (test: (call: (typeof calls)[number]) => boolean): string[] =>
      calls.filter(test).map(({ sid }) => sid);
    // A SIP phone can be in a TwiML call with no leg in any Carillon call.
    await storeInput(
      db,
      sidsWhere(({ mustEnd }) => mustEnd),
      { is: 'hangup' },
    );
    const recordings = await recordingsOfPerson.rows(db, {
      sids: calls.map(({ sid }) => sid),
      userIds,
      erasedAt,
    });
    await deleteRecordings(
      db,
      recordings.filter(({ inUse }) => !inUse),
    );
    await redactCalls(
      db,
      sidsWhere(({ inUse }) => !inUse),
      person,
    );
    return ![...calls, ...recordings].some(({ inUse }) => inUse);
  },
  expire: {
    twiml_calls: async (db, expiry) =>
      Math.max(await deleteCalls.run(db, expiry), await deleteConferences.run(db, expiry)),
    voice_recordings: async (db, expiry) => deleteRecordings(db, await expiredRecordings.rows(db, expiry)),
  },
};
