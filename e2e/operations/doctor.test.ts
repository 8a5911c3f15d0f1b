import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCaddy } from '@carillon/infra';
import { parseSettings, readEnvFile } from '@carillon/service';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type Env, Site } from '../support/command.ts';
import { startCoturn } from '../support/coturn.ts';
import { Fleet } from '../support/fleet.ts';
import { addNodeBehindNat } from '../support/nodes.ts';

interface Finding {
  check: string;
  status: string;
  detail: string;
  fix?: string;
}

let fleet: Fleet;
beforeAll(async () => {
  fleet = await Fleet.start();
});
afterAll(() => fleet?.close());

async function examine(env: Env = {}, at: Pick<Site, 'run'> = fleet) {
  const own = at === fleet && {
    DATABASE_URL: fleet.postgres.url,
    CARILLON_PORT: new URL(fleet.origins[0]!).port,
  };
  const command = at.run(['doctor', '--json'], { ...own, ...env });
  const code = await command.done;
  const findings: Finding[] = JSON.parse(command.stdout);
  const failures = findings.filter(({ status }) => status === 'fail');
  expect(code).toBe(Number(failures.length > 0));
  return { findings, failures: failures.map(({ check, detail, fix }) => `${check}: ${detail} ${fix}`) };
}

test('init writes files that Caddy and coturn take, and media comes back through that relay', async () => {
  expect(
    await fleet.run(['init', ' HTTPS://Calls.Example.com/ ', '--address', '127.0.0.1']).output(),
  ).toContain('https://calls.example.com');
  expect(await fleet.run(['init', 'calls.example.com']).refusal()).toMatch(
    /\.env exists, and nothing was written/,
  );
  const file = (name: string) => join(fleet.dir, name);
  renameSync(file('.env'), file('public.env'));
  const written = parseSettings(readEnvFile(file('public.env')));
  expect(written).toMatchObject({
    CARILLON_HOST: '127.0.0.1',
    CARILLON_DOMAIN: 'calls.example.com',
    CARILLON_TRUSTED_PROXIES: 1,
  });
  expect(statSync(file('public.env')).mode & 0o777).toBe(0o600);
  expect(readFileSync(file('carillon.service'), 'utf8')).toContain('carillon start');
  // Only converted. If it ran, it would ask for a certificate.
  const adapted = execFileSync(
    await ensureCaddy(parseSettings(process.env)),
    ['adapt', '--config', file('Caddyfile')],
    { stdio: 'pipe' },
  );
  expect(String(adapted)).toMatch(/"host":\["calls.example.com"\].*"dial":"127.0.0.1:8080"/);

  const port = await startCoturn(fleet.dir, ['-c', file('turnserver.conf')]);
  const turn = {
    CARILLON_TURN_URLS: ['udp', 'tcp'].map((over) => `turn:127.0.0.1:${port}?transport=${over}`).join(),
    CARILLON_TURN_SECRET: written.CARILLON_TURN_SECRET!,
  };
  const { findings, failures } = await examine(turn);
  expect(failures).toEqual([]);
  expect(findings.map(({ check }) => check).join(' ')).toBe(
    'settings database nats nodes clock ports address web media turn turn',
  );
  expect(findings.filter(({ detail }) => /^\d+ of \d+ packets came back/.test(detail))).toHaveLength(3);
  expect((await examine({ ...turn, CARILLON_TURN_SECRET: 'another' })).failures[0]).toMatch(
    /^turn: .* refuses the credentials.* static-auth-secret/,
  );
});

test('names a node whose clock is wrong, and one that announces an address where it does not listen', async () => {
  const late = `--import=data:text/javascript,${encodeURIComponent('const{now}=Date;Date.now=()=>now()-60000')}`;
  await fleet.startSfu('odd', {
    CARILLON_HOST: '127.0.0.2',
    CARILLON_ANNOUNCED_ADDRESS: '127.0.0.3',
    NODE_OPTIONS: late,
  });
  onTestFinished(async () => {
    await fleet.sfus.odd!.stop();
  });
  expect((await examine()).failures).toEqual([
    expect.stringMatching(/^clock: .*odd is (59|60|61) s behind.*set-ntp/),
    expect.stringMatching(
      /^media: No media came back from odd_\w+ at 127.0.0.3:\d+.*CARILLON_ANNOUNCED_ADDRESS/,
    ),
  ]);
});

test('gets media back where a repeated DTLS flight comes together with Finished, as it can over TCP', async () => {
  const [CHANGE_CIPHER_SPEC, HANDSHAKE] = [20, 22];
  const { nat } = await addNodeBehindNat(fleet, 'far');
  const flight: Buffer[] = [];
  nat.pass = (direction, packet, deliver) => {
    if (direction === 'down' && packet[0] === HANDSHAKE) flight.push(packet);
    const finishes = direction === 'down' && packet[0] === CHANGE_CIPHER_SPEC;
    deliver(finishes ? Buffer.concat([...flight, packet]) : packet);
  };
  const { findings, failures } = await examine();
  expect(failures).toEqual([]);
  expect(findings.map(({ detail }) => detail)).toContainEqual(
    expect.stringMatching(/^\d+ of \d+ packets came back from far_/),
  );
});

test('says what to do about a bad setting, a misspelt one, and a deployment that is not running', async () => {
  const site = await Site.create();
  onTestFinished(() => site.close());
  expect((await examine({ CARILLON_PORT: 'eighty' }, site)).failures).toEqual([
    expect.stringMatching(/^settings: CARILLON_PORT/),
  ]);
  const { findings, failures } = await examine(
    { CARILLON_PROT: '1', CARILLON_PORT: String(fleet.nats.urls.map((url) => new URL(url).port)) },
    site,
  );
  expect(findings[0]).toMatchObject({
    status: 'warn',
    detail: 'CARILLON_PROT is not a setting, and does nothing.',
  });
  expect(failures.map((failure) => failure.split(':')[0])).toEqual(['database', 'nats', 'ports', 'web']);
  expect(failures[0]).toContain('Start Carillon');
});
