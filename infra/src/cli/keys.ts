import { createKey, deleteKey, listKeys, rotateKey } from '@carillon/api/setup';
import { withDatabase } from './with-database.js';
import { type JsonFlag, printList, printOne, printLine } from './print.js';

export interface KeyFlags extends JsonFlag {
  account?: string;
  name?: string;
}

export function create(flags: KeyFlags): Promise<void> {
  return withDatabase(async (url) => printOne(await createKey(url, flags.account, flags.name), flags));
}

export function list(flags: KeyFlags): Promise<void> {
  return withDatabase(async (url) => printList(await listKeys(url, flags.account), flags));
}

export function rotate(sid: string, flags: JsonFlag & { grace: number }): Promise<void> {
  return withDatabase(async (url, deployment) => {
    printOne(await rotateKey(url, sid, flags.grace), flags);
    await deployment.credentials();
  });
}

export function remove(sid: string): Promise<void> {
  return withDatabase(async (url, deployment) => {
    await deleteKey(url, sid);
    await deployment.credentials();
    printLine(`${sid} is deleted.`);
  });
}
