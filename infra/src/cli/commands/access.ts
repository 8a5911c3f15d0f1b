import type { Command } from 'commander';
import { parseDuration, parseSid, parseSwitches, parseWord } from '../arguments.js';
import type { KeyFlags } from '../keys.js';
import type { JsonFlag } from '../print.js';
import type { TokenFlags } from '../token.js';
import type { UserFlags } from '../users.js';

function jsonCommand(group: Command, name: string, description: string): Command {
  return group.command(name).description(description).option('--json', 'print JSON');
}

function withPassword(command: Command): Command {
  return command
    .argument('<identity>', 'the username, or the email address for single sign-on')
    .option('--password-stdin', 'read the password from standard input, in place of a random one')
    .option('--no-password', 'set no password, so that the user must use single sign-on');
}

function addAccounts(group: Command): void {
  jsonCommand(group, 'create', 'create an account, and print its credentials')
    .argument('<name>')
    .action(async (name: string, flags: JsonFlag) => (await import('../accounts.js')).create(name, flags));
  jsonCommand(group, 'list', 'list the accounts').action(async (flags: JsonFlag) =>
    (await import('../accounts.js')).list(flags),
  );
  jsonCommand(group, 'show', "print an account's credentials")
    .argument('[account]', 'the account sid (default: the first account)', parseSid('AC'))
    .action(async (sid: string | undefined, flags: JsonFlag) =>
      (await import('../accounts.js')).show(sid, flags),
    );
  jsonCommand(group, 'rotate', "replace an account's auth token; the old one stops working immediately")
    .argument('<account>', 'the account sid', parseSid('AC'))
    .option('--events', 'replace its NATS password instead')
    .action(async (sid: string, flags: JsonFlag) => (await import('../accounts.js')).rotate(sid, flags));
}

function addKeys(group: Command): void {
  jsonCommand(group, 'create', 'create a key, and print its secret')
    .option('--account <sid>', 'the account (default: the first)', parseSid('AC'))
    .option('--name <name>', 'a label for the key')
    .action(async (flags: KeyFlags) => (await import('../keys.js')).create(flags));
  jsonCommand(group, 'list', 'list the keys, without their secrets')
    .option('--account <sid>', "list only this account's keys", parseSid('AC'))
    .action(async (flags: KeyFlags) => (await import('../keys.js')).list(flags));
  jsonCommand(group, 'rotate', 'create a replacement key; the old one expires after --grace')
    .argument('<key>', 'the key sid', parseSid('SK'))
    .option(
      '--grace <time>',
      'how long the old key keeps working, in seconds or as 15m or 7d',
      parseDuration,
      86_400,
    )
    .action(async (sid: string, flags: { grace: number }) => (await import('../keys.js')).rotate(sid, flags));
  group
    .command('delete')
    .description('delete a key; it stops working immediately')
    .argument('<key>', 'the key sid', parseSid('SK'))
    .action(async (sid: string) => (await import('../keys.js')).remove(sid));
}

function addUsers(group: Command): void {
  withPassword(jsonCommand(group, 'add', 'create a user, and print their password'))
    .option('--name <name>', 'their display name')
    .option('--admin', 'let them use the operator console')
    .action(async (identity: string, flags: UserFlags) => (await import('../users.js')).add(identity, flags));
  jsonCommand(group, 'list', 'list the users who can sign in or are administrators').action(
    async (flags: JsonFlag) => (await import('../users.js')).list(flags),
  );
  withPassword(
    jsonCommand(group, 'reset', 'sign a user out everywhere, and give them a new password'),
  ).action(async (identity: string, flags: UserFlags) =>
    (await import('../users.js')).reset(identity, flags),
  );
  group
    .command('admin')
    .description('let a user use the operator console')
    .argument('<identity>')
    .option('--revoke', 'remove their access to the console instead')
    .action(async (identity: string, flags: { revoke?: boolean }) =>
      (await import('../users.js')).admin(identity, flags),
    );
}

export function addAccessCommands(program: Command): void {
  addAccounts(program.command('accounts').description('manage accounts (tenants) and their credentials'));
  addKeys(program.command('keys').description('manage API keys, which sign access tokens'));
  addUsers(program.command('users').description('manage the people who sign in to the web app'));
  program
    .command('token')
    .description('print an access token')
    .argument('<identity>', 'the user that the token is for')
    .option('--ttl <time>', 'how long the token lasts, in seconds or as 15m or 2h', parseDuration, 3600)
    .option('--room <room>', 'limit the token to one meeting')
    .option('--name <name>', "set the user's display name, which they cannot change")
    .option('--kind <kind>', 'user or agent', parseWord)
    .option('--role <role>', 'host, participant or viewer (default: the channel decides)', parseWord)
    .option(
      '--permissions <list>',
      'narrow or widen the role, as in chat=false,share_screen=true',
      parseSwitches,
    )
    .option('--no-directory', 'stop the holder from searching, ringing and watching other users')
    .option('--account <sid>', 'the account (default: the first)', parseSid('AC'))
    .action(async (identity: string, flags: TokenFlags) =>
      (await import('../token.js')).token(identity, flags),
    );
}
