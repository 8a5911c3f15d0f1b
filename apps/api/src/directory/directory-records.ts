import type { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { parseJsonObject } from '../platform/remote-text.js';
import type { ErasedPerson, RecordKeeper } from './record-keeper.js';
import { identityInJson, mentions } from './users/redact.js';

const ROWS_PER_READ = 200;

/** A repeat that ran again would bring the user back. So the row stays, with a fingerprint that makes it a conflict. */
const ERASED_REPLY = { fingerprint: '', response: '{}' };

const repliesWithText = sql({
  params: { accountSid: 'text', texts: 'text[]', erasedAt: 'timestamptz', after: 'text' },
  columns: { key: 'text', response: 'text?' },
  text: `
    SELECT key, response FROM idempotent_requests
    WHERE account_sid = $accountSid AND key > $after AND created_at <= $erasedAt
      AND EXISTS (SELECT FROM unnest($texts) text WHERE strpos(response, text) > 0)
    ORDER BY key LIMIT ${ROWS_PER_READ}`,
});

async function eraseReplies(db: Database, person: ErasedPerson): Promise<void> {
  const { accountSid, erasedAt } = person;
  const texts = [person.identity, ...person.addresses, ...person.deviceIds].map((identity) =>
    identityInJson({ identity }),
  );
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows: { key: string; response: string | null }[] = await repliesWithText.rows(db, {
      accountSid,
      texts,
      erasedAt,
      after,
    });
    const keys = rows
      .filter(({ response }) => mentions(parseJsonObject(Buffer.from(response ?? '')), person))
      .map(({ key }) => key);
    await db.idempotentRequest.updateMany({
      where: { accountSid, key: { in: keys } },
      data: ERASED_REPLY,
    });
    after = rows[ROWS_PER_READ - 1]?.key;
  }
}

/** Sign-ins, pictures, devices, channels, and the stored replies to requests that had an `Idempotency-Key`. */
export const directoryRecords: RecordKeeper = {
  async erase(db, person) {
    const where = { userId: person.userId };
    await db.visitorSession.deleteMany({ where });
    await db.password.deleteMany({ where });
    await db.ssoSubject.deleteMany({ where });
    await db.picture.deleteMany({ where });
    await db.device.deleteMany({ where });
    await db.channel.updateMany({
      where: { kind: 'direct', deletedAt: null, members: { some: where } },
      data: { deletedAt: person.erasedAt, name: null, externalId: null, metadata: {} },
    });
    await db.channelMember.deleteMany({ where });
    await eraseReplies(db, person);
    return true;
  },
};
