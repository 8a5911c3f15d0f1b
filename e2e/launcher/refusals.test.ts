import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { type Command, Site } from '../support/command.ts';
import { freePort } from '../support/ports.ts';

let site: Site;
beforeEach(async () => void (site = await Site.create()));
afterEach(() => site.close());

/** What the command said apart from its progress, which must be one line. */
async function refusal(command: Command): Promise<string> {
  expect(await command.done).toBe(1);
  const lines = command.stderr.split('\n').filter((line) => line && !line.startsWith('carillon: '));
  expect(lines).toHaveLength(1);
  return lines[0]!;
}

async function occupy(port: number) {
  const squatter = createServer().listen(port, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
}

test('a busy port', async () => {
  await occupy(site.port);
  expect(await refusal(site.run(['start']))).toMatch(
    new RegExp(`^Port ${site.port} is in use.*CARILLON_PORT`),
  );
});

test('a fault that only the SFUs can find', async () => {
  const port = await freePort();
  await occupy(port);
  const env = { CARILLON_RTC_PORTS: `${port}-${port}`, CARILLON_SFU_NODES: '2', CARILLON_VOICE_NODES: '0' };
  expect(await refusal(site.withDatabase().run(['start'], env))).toContain('CARILLON_RTC_PORTS');
});

test.for<[string[], Record<string, string>, string]>([
  [['start'], { CARILLON_SFU_NODES: 'many' }, 'CARILLON_SFU_NODES must be'],
  [['start'], { CARILLON_DATA_DIR: process.execPath }, 'CARILLON_DATA_DIR must be a folder'],
  [['start'], { MEDIASOUP_WORKER_BIN: './absent' }, 'MEDIASOUP_WORKER_BIN must name a program'],
  [['api'], {}, 'needs DATABASE_URL and NATS_URL'],
  [['sfu'], {}, 'needs NATS_URL'],
  [['voice'], {}, 'needs NATS_URL'],
  [['token', 'alice'], {}, 'Start Carillon once'],
  [['token', 'alice', '--ttl', 'soon'], {}, 'Give seconds'],
  [['events', '--call', 'a.>'], {}, 'An id has only'],
])('%j with %j', async ([args, env, message]) => {
  expect(await refusal(site.run(args, env))).toContain(message);
});

test.for([
  ['DATABASE_URL', 'postgresql'],
  ['NATS_URL', 'nats'],
])('a %s at which nothing listens, without showing its password', async ([setting, scheme]) => {
  const url = `${scheme}://user:hunter2@127.0.0.1:${await freePort()}`;
  const line = await refusal(site.run(['start'], { [setting!]: url }));
  expect(line).toContain(setting);
  expect(line).not.toContain('hunter2');
});
