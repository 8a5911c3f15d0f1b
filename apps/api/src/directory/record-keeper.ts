import type { Person, RetentionKind } from '@carillon/protocol';
import type { Database } from '../platform/database/database.js';

/** What an erased user is called from then on. */
export const ERASED_NAME = 'Erased user';

export function erasedIdentity(userId: string): string {
  return `erased-${userId}`;
}

/** A person who is being erased. Their rows in `users` have placeholders already, and they are in no call. */
export interface ErasedPerson {
  accountSid: string;
  userId: string;
  /** `userId`, and the ids of the phones that stood for them in calls. */
  userIds: string[];
  identity: string;
  /** Null for a user of this deployment, and `PHONE_DOMAIN` for a phone number. */
  domain: string | null;
  /** Their caller IDs in TwiML calls and pushes, such as `client:ada`. */
  addresses: string[];
  /** The push registrations that they had. */
  deviceIds: string[];
  /** Each way in which messages have named them, and what to write in its place. */
  aliases: { was: Pick<Person, 'identity' | 'domain' | 'address'>; is: Person }[];
  /** A later record with this identity is about a new user. */
  erasedAt: Date;
}

export interface Expiry {
  accountSid: string;
  before: Date;
  limit: number;
}

/**
 * A part of the API that stores something about people. `src/hooks.ts` lists them all. Both jobs can be repeated, and
 * can run on two replicas at once.
 */
export interface RecordKeeper {
  /** Removes all that it has about the person. It returns false if something is still in use, and is then called again. */
  erase(db: Database, person: ErasedPerson): Promise<boolean>;
  /** Each deletes up to `limit` of an account's records from before a time, and returns how many. */
  expire?: Partial<Record<RetentionKind, (db: Database, expiry: Expiry) => Promise<number>>>;
}

/** The parameters of a statement that takes an `Expiry`. */
export const EXPIRY_PARAMS = { accountSid: 'text', before: 'timestamptz', limit: 'int4' } as const;
