import type { Command } from 'commander';
import { parseId } from '../arguments.js';
import type { EventsFlags } from '../events.js';
import type { JsonFlag } from '../print.js';

export function addOperatingCommands(program: Command): void {
  program
    .command('doctor')
    .description('check a running deployment, and say how to fix each problem')
    .option('--json', 'print JSON')
    .action(async (flags: JsonFlag) => (await import('../doctor.js')).doctor(flags));

  program
    .command('nodes')
    .description('list the API replicas, SFUs and voice nodes that are running')
    .option('--json', 'print JSON')
    .action(async (flags: JsonFlag) => (await import('../nodes.js')).nodes(flags));

  program
    .command('drain')
    .description('move all calls off an SFU or voice node, and wait until it has exited')
    .argument('<node>', 'the node id, from `carillon nodes`')
    .action(async (node: string) => (await import('../drain.js')).drain(node));

  program
    .command('events')
    .description('print call events as they happen')
    .option('--all', 'print the stored events first')
    .option('--call <id>', "print only this call's events", parseId)
    .option('--json', 'print one CloudEvents object on each line')
    .action(async (flags: EventsFlags) => (await import('../events.js')).events(flags));

  program
    .command('backup')
    .description('write the database, recordings, keys and events to one file; safe while calls are running')
    .argument('<file>', 'the file to create')
    .action(async (file: string) => (await import('../backup.js')).backup(file));

  program
    .command('restore')
    .description('restore a backup into an empty data folder')
    .argument('<file>', 'a backup from this version or an older one')
    .action(async (file: string) => (await import('../backup.js')).restore(file));

  program
    .command('rotate-key')
    .description('replace the key that signs requests to federated peers; safe while calls are running')
    .option('--revoke', 'stop publishing the old keys immediately; use this after a leak')
    .action(async (flags: { revoke?: boolean }) => (await import('../rotate-key.js')).rotateKey(flags));
}
