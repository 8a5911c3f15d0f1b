import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readEnvFile } from '@carillon/service';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startCoturn } from '../support/coturn.ts';
import { Fleet } from '../support/fleet.ts';
import { startHaproxy } from '../support/haproxy.ts';
import { freePort } from '../support/ports.ts';
import { everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;
let written: Record<string, string | undefined>;

beforeAll(async () => {
  [fleet, sdkBrowser] = await Promise.all([
    Fleet.start(),
    SdkBrowser.start({ args: ['--ignore-certificate-errors'] }),
  ]);
  await fleet.run(['init', 'calls.example.com', '--address', '127.0.0.1']).output();
  written = readEnvFile(join(fleet.dir, '.env'));
  rmSync(join(fleet.dir, '.env'));
});
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

/** The settings of a deployment whose only TURN URL is the one that `init` wrote for port 443. */
function settingsFor({ port, authorityFile }: Awaited<ReturnType<typeof startHaproxy>>) {
  const url = written.CARILLON_TURN_URLS!.split(',').find((one) => one.startsWith('turns:'))!;
  return {
    CARILLON_TURN_URLS: url.replace('calls.example.com:443', `localhost:${port}`),
    CARILLON_TURN_SECRET: written.CARILLON_TURN_SECRET!,
    CARILLON_DOMAIN: `localhost:${port}`,
    NODE_EXTRA_CA_CERTS: authorityFile,
  };
}

async function turnFindings(env: Record<string, string>) {
  const command = fleet.run(['doctor', '--json'], { ...env, DATABASE_URL: fleet.postgres.url });
  await command.done;
  const findings: { check: string; status: string; detail: string }[] = JSON.parse(command.stdout);
  return findings.flatMap(({ check, status, detail }) => (check === 'turn' ? [`${status}: ${detail}`] : []));
}

test('a browser signals and gets media through the one HTTPS port of the shipped proxy, and doctor agrees', async () => {
  const [http, turn] = [
    await freePort(),
    await startCoturn(fleet.dir, ['-c', join(fleet.dir, 'turnserver.conf')]),
  ];
  const proxy = await startHaproxy(fleet.dir, { http, turn });
  const { CARILLON_DOMAIN: domain, ...env } = settingsFor(proxy);
  await fleet.startApi(1, { ...env, CARILLON_PORT: String(http), CARILLON_TRUSTED_PROXIES: '1' });

  const client = { url: `https://${domain}`, iceTransportPolicy: 'relay' as const };
  const { participants, ada } = await sdkBrowser.meeting(fleet.tenant, { ada: { client }, ben: {} });
  await everyPairHasMedia(participants);
  expect((await ada.stats('transport')).map(({ local }) => local.relayProtocol)).toEqual(['tls', 'tls']);
  const page = await ada.page.goto(`https://${domain}/readyz`);
  expect([page!.status(), page!.headers()['strict-transport-security']]).toEqual([200, 'max-age=31536000']);
  const plain = await fetch(`http://127.0.0.1:${proxy.plain}/m/abc?x=1`, { redirect: 'manual' });
  expect(plain.headers.get('location')).toBe('https://calls.example.com/m/abc?x=1');

  expect((await turnFindings(env))[0]).toMatch(/^ok: \d+ of \d+ packets came back through turns:/);
});

test('doctor says so when that port serves only HTTPS', async () => {
  const http = Number(new URL(fleet.origins[0]!).port);
  const proxy = await startHaproxy(fleet.dir, { http, turn: http });
  expect((await turnFindings(settingsFor(proxy)))[0]).toMatch(
    /^warn: turns:.* accepts TLS, but does not answer as a TURN server/,
  );
});
