// A conference is locked by its account and name, so that two first participants cannot each create one. Take the lock
// before any write to `conferences` or `participants`.
import type { Conference, Participant } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import type { TwimlTransaction } from '../store/transaction.js';

export interface Participation {
  conference: Conference;
  participant: Participant;
}

const lockByName = sql({
  params: { accountSid: 'text', name: 'text' },
  text: `SELECT FROM pg_advisory_xact_lock(hashtextextended('conference ' || $accountSid || ' ' || $name, 0))`,
});

const lockByParticipant = sql({
  params: { sid: 'text' },
  text: `
    SELECT pg_advisory_xact_lock(hashtextextended('conference ' || c.account_sid || ' ' || c.name, 0))
    FROM participants p JOIN conferences c ON c.sid = p.conference_sid WHERE p.sid = $sid`,
});

export async function lockConference(
  tx: Queries,
  { accountSid, name }: Pick<Conference, 'accountSid' | 'name'>,
): Promise<void> {
  await lockByName.run(tx, { accountSid, name });
}

/** Takes no lock. */
export async function participationOf(
  { tx }: TwimlTransaction,
  sid: string,
): Promise<Participation | undefined> {
  const found = await tx.participant.findUnique({ where: { sid }, include: { conference: true } });
  return found ? { conference: found.conference, participant: found } : undefined;
}

/** Locks the participant's conference, and then reads both. */
export async function lockParticipant(
  transaction: TwimlTransaction,
  sid: string,
): Promise<Participation | undefined> {
  await lockByParticipant.run(transaction.tx, { sid });
  return participationOf(transaction, sid);
}
