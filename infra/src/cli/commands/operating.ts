import { type Command, Option } from 'commander';
import { parseCount, parseDuration, parseId, parseSid, parseUrl, parseWord } from '../arguments.js';
import type { EventsFlags } from '../events.js';
import type { LoadFlags } from '../load.js';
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
    .command('load')
    .description('fill one call with simulated people, and report how the fleet bears it')
    .option('--viewers <count>', 'people who only watch', parseCount(0, 100_000), 0)
    .option('--participants <count>', 'members with a muted microphone', parseCount(0, 1000), 0)
    .option('--speakers <count>', 'members who send a camera and a voice', parseCount(0, 5), 1)
    .addOption(
      new Option('--media <kind>', 'no media; transports and subscriptions alone; or real packets')
        .choices(['none', 'negotiated', 'received'])
        .default('received'),
    )
    .option('--kbps <rate>', "of each speaker's camera", parseCount(10, 10_000), 500)
    .option('--rate <count>', 'joins begun each second', parseCount(1, 10_000), 200)
    .option('--duration <time>', 'how long all stay, such as 30s or 5m', parseDuration, 30)
    .option('--url <url>', "the API (default: this deployment's public URL)", parseUrl)
    .option('--channel <id>', 'join this channel, and not one made for the run', parseId)
    .option('--prefix <text>', 'begins each identity; give each machine its own', parseId, 'load')
    .option('--region <name>', 'the region that they ask for', parseWord)
    .option('--account <sid>', 'the account (default: the first)', parseSid('AC'))
    .option('--json', 'print JSON')
    .action(async (flags: LoadFlags) => (await import('../load.js')).load(flags));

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
