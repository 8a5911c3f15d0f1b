import { createAccount, listAccounts, rotateAuthToken, showAccount } from '@carillon/api/setup';
import { withDatabase } from './with-database.js';
import { type JsonFlag, printList, printOne } from './print.js';

export function create(name: string, flags: JsonFlag): Promise<void> {
  return withDatabase(async (url, deployment) =>
    printOne(await deployment.credentials((await createAccount(url, name)).account_sid), flags),
  );
}

export function list(flags: JsonFlag): Promise<void> {
  return withDatabase(async (url) => printList(await listAccounts(url), flags));
}

export function show(sid: string | undefined, flags: JsonFlag): Promise<void> {
  return withDatabase(async (_, deployment) => printOne(await deployment.credentials(sid), flags));
}

export function rotate(sid: string, flags: JsonFlag & { events?: boolean }): Promise<void> {
  return withDatabase(async (url, deployment) => {
    if (!flags.events) await rotateAuthToken(url, (await showAccount(url, sid)).account_sid);
    printOne(await deployment.credentials(sid, { renewEvents: flags.events === true }), flags);
  });
}
