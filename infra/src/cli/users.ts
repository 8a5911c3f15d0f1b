import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { addUser, listUsers, resetUser, setAdmin } from '@carillon/api/setup';
import { OperatorError } from '../system/errors.js';
import { withDatabase } from './with-database.js';
import { type JsonFlag, printList, printOne, printLine } from './print.js';

export interface UserFlags extends JsonFlag {
  /** False with `--no-password`. */
  password: boolean;
  passwordStdin?: boolean;
  name?: string;
  admin?: boolean;
}

/** There is no flag for the password, because other users of the machine can read a command's arguments. */
async function withPassword(
  identity: string,
  flags: UserFlags,
  store: (url: string, password: string | undefined) => Promise<void>,
): Promise<void> {
  if (flags.passwordStdin && !flags.password)
    throw new OperatorError('Give --password-stdin or --no-password, not both.');
  const generated =
    flags.password && !flags.passwordStdin ? randomBytes(15).toString('base64url') : undefined;
  const given = flags.passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
  await withDatabase((url) => store(url, given ?? generated));
  printOne({ identity: identity.trim(), ...(generated && { password: generated }) }, flags);
}

export function add(identity: string, flags: UserFlags): Promise<void> {
  const user = { identity, name: flags.name, admin: flags.admin === true };
  return withPassword(identity, flags, (url, password) => addUser(url, user, password));
}

export function reset(identity: string, flags: UserFlags): Promise<void> {
  return withPassword(identity, flags, (url, password) => resetUser(url, identity, password));
}

export function list(flags: JsonFlag): Promise<void> {
  return withDatabase(async (url) => printList(await listUsers(url), flags));
}

export function admin(identity: string, { revoke = false }: { revoke?: boolean }): Promise<void> {
  return withDatabase(async (url) => {
    await setAdmin(url, identity, !revoke);
    printLine(`${JSON.stringify(identity)} ${revoke ? 'is not' : 'is'} an administrator.`);
  });
}
