import type { Command } from 'commander';
import { parsePort } from '../arguments.js';
import type { JsonFlag } from '../print.js';

export function addRunningCommands(program: Command): void {
  program
    .command('start')
    .description('run a whole deployment: PostgreSQL, NATS, the API, SFUs and voice nodes')
    .action(async () => (await import('../start.js')).start());

  program
    .command('lan')
    .description('like start, and serve HTTPS to this network, to try it from a phone')
    .option('--port <port>', 'the HTTPS port', parsePort, 8443)
    .action(async (flags: { port: number }) => (await import('../lan.js')).lan(flags));

  program
    .command('dev')
    .description('like start, and reload when the sources of a checkout change')
    .action(async () => {
      const { forDevelopment } = await import('../../launcher/dev/dev.js');
      await (await import('../start.js')).start({ adapt: forDevelopment });
    });

  program
    .command('pair')
    .description('run two federated deployments as a demo, on CARILLON_PORT and the next port')
    .action(async () => (await import('../pair.js')).pair());

  program
    .command('api')
    .description('run one API replica; needs DATABASE_URL and NATS_URL')
    .action(async () => (await import('../api.js')).api());

  program
    .command('sfu')
    .description('run one SFU node; needs NATS_URL')
    .action(async () => (await import('../sfu.js')).sfu());

  program
    .command('voice')
    .description('run one voice node, for programmable calls; needs NATS_URL')
    .action(async () => (await import('../voice.js')).voice());

  program
    .command('setup')
    .description('fetch and build all that start needs, and print where the programs are')
    .option('--json', 'print JSON')
    .action(async (flags: JsonFlag) => (await import('../setup.js')).setup(flags));

  program
    .command('init')
    .description('write .env and the proxy, coturn and systemd files for a public server')
    .argument('<domain>', "the server's domain, such as calls.example.com")
    .option('--address <ip>', "the server's public IPv4 address (default: the domain's A record)")
    .action(async (domain: string, flags: { address?: string }) =>
      (await import('../init.js')).init(domain, flags),
    );
}
