import { addUser } from '@carillon/api/setup';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startCaddy } from '../support/caddy.ts';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { IdentityProvider } from '../support/identity-provider.ts';
import { freePort } from '../support/ports.ts';
import { Tenant } from '../support/tenant.ts';
import { TelephonyFixture, twilioClient } from '../support/voice/telephony-fixture.ts';
import { enter, visitor } from '../support/web-app.ts';

interface Site {
  url: string;
  telephony: TelephonyFixture;
  provider: IdentityProvider;
  proxy: Awaited<ReturnType<typeof startCaddy>>;
}

const PROXIES = ['keeps', 'strips'] as const;
const sites = {} as Record<(typeof PROXIES)[number], Site>;
/** Requests of the pages that left the path, or failed to find a file. */
const strays: string[] = [];
let browser: Browser;

beforeAll(async () => {
  const ports = [await freePort(), await freePort()];
  const starting = PROXIES.map(async (name, index) => {
    const url = `http://127.0.0.1:${ports[index]}/meet`;
    const provider = await IdentityProvider.start(url);
    const env = {
      ...provider.settings,
      CARILLON_PUBLIC_URL: `${url}/`,
      CARILLON_TRUSTED_PROXIES: '1',
      CARILLON_GUEST_HOSTS: 'true',
      CARILLON_OUTBOUND_ALLOW: '127.0.0.1',
      CARILLON_FEDERATION_PEERS: ports.map((port) => `127.0.0.1:${port}`).join(),
    };
    const telephony = await TelephonyFixture.start({ env, voices: [] });
    const { dir, origins } = telephony.fleet;
    const proxy = await startCaddy({
      dir,
      port: ports[index]!,
      upstream: origins[0]!,
      strips: name === 'strips',
    });
    sites[name] = { url, telephony, provider, proxy };
  });
  [browser] = await Promise.all([launchChromium(), ...starting]);
});
afterAll(async () => {
  await browser?.close();
  const faults = [];
  for (const { provider, proxy, telephony } of Object.values(sites)) {
    provider.close();
    await proxy.stop();
    faults.push(...(await telephony.close()));
  }
  expect([...faults, ...strays]).toEqual([]);
});

async function arrive({ url }: Site, tone: number) {
  const person = await visitor(browser, { tone }, { width: 1000, height: 700 });
  person.page.context().on('response', (response) => {
    const asked = response.url();
    const outside = !`${asked}/`.startsWith(`${url}/`);
    if (asked.startsWith(new URL(url).origin) && (outside || response.status() === 404)) strays.push(asked);
  });
  return person;
}

async function signIn(site: Site, name: string, tone: number, path: string) {
  const person = await arrive(site, tone);
  site.provider.person = {
    sub: name,
    name,
    email: `${name.toLowerCase()}@example.com`,
    email_verified: true,
  };
  await person.page.goto(site.url + path);
  return person;
}

async function leave(...people: Participant[]) {
  expect(people.flatMap(({ faults }) => faults)).toEqual([]);
  await Promise.all(people.map((person) => person.close()));
}

async function startMeeting(host: Participant, url: string) {
  await host.page.goto(url);
  await host.page.getByLabel('Your name').fill('Ada');
  await host.click('Start a meeting');
  await host.click('Join');
  await host.page.getByRole('button', { name: 'Leave' }).waitFor();
  await host.click('Copy link');
  return host.page.evaluate(() => navigator.clipboard.readText());
}

describe.each(PROXIES)('below /meet, behind a proxy that %s the path', (name) => {
  test('a meeting is made, shared, joined and reloaded', async () => {
    const { url } = sites[name];
    const ada = await arrive(sites[name], 400);
    const link = await startMeeting(ada, url);
    expect(link).toMatch(new RegExp(`^${url}/m/[0-9a-f]{32}$`));
    expect(ada.page.url()).toBe(link);
    const ben = await enter(await arrive(sites[name], 700), link, 'Ben');
    await ben.page.reload();
    await expect
      .poll(async () => [await ben.sees(), await ben.hears()])
      .toEqual([['Ada', 'Ben (you)'], [400]]);
    await leave(ada, ben);
  });

  test('single sign-on comes back to the console, whose links and requests stay below it', async () => {
    const { url, telephony } = sites[name];
    await addUser(telephony.fleet.postgres.url, { identity: 'op@example.com', admin: true }, undefined);
    const op = await signIn(sites[name], 'Op', 400, '/console');
    await op.click('Sign in with Example ID');
    const link = op.page.getByRole('link', { name: 'Telephony' });
    expect(await link.getAttribute('href')).toBe('/meet/console/telephony');
    await link.click();
    await op.page.reload();
    await op.click('New trunk');
    await op.page.getByLabel('Name', { exact: true }).fill('Carrier');
    await op.click('Save');
    await op.page.getByRole('button', { name: 'Edit Carrier' }).waitFor();
    await op.page.getByRole('link', { name: 'Carillon' }).click();
    await op.shows('Recent calls');
    expect(op.page.url()).toBe(`${url}/`);
    await leave(op);
  });

  test("REST, its description and Twilio's paging work", async () => {
    const { url, telephony } = sites[name];
    const tenant = new Tenant(telephony.tenant.keys, url);
    expect((await tenant.route('getOpenApi')).body.servers).toEqual([{ url: '/meet' }]);
    expect(await (await fetch(`${url}/twilio-preset.js`)).text()).toContain('twilioDeviceOptions');
    const { applications } = twilioClient(tenant);
    for (const friendlyName of ['a', 'b', 'c']) await applications.create({ friendlyName });
    expect(await applications.list({ pageSize: 1 })).toHaveLength(3);
  });

  test('the doctor goes through the proxy', async () => {
    const { url, telephony } = sites[name];
    const doctor = telephony.fleet.run(['doctor', '--json'], { DATABASE_URL: telephony.fleet.postgres.url });
    await doctor.done;
    expect(doctor.stdout).toContain(`${url} is ready, and accepts WebSockets.`);
  });
});

test("a user of one joins the other's meeting by its link", async () => {
  const ada = await arrive(sites.keeps, 400);
  const link = await startMeeting(ada, `${sites.keeps.url}/`);
  const ben = await signIn(sites.strips, 'Ben', 700, '/');
  await ben.click('Sign in');
  await ben.click('Sign in with Example ID');
  await ben.click('Join with a link');
  await ben.page.getByLabel('Meeting link').fill(link);
  await ben.click('Continue');
  await ben.click('Join');
  await expect.poll(() => ben.hears()).toEqual([400]);
  await expect.poll(() => ada.hears()).toEqual([700]);

  // A peer knows the domain alone, so the link that it passes on lacks the path.
  await ben.click('People');
  await ben.click('Copy link');
  const passedOn = await ben.page.evaluate(() => navigator.clipboard.readText());
  const cy = await enter(await visitor(browser, { tone: 1100 }), passedOn, 'Cy');
  await expect.poll(() => cy.hears()).toEqual([400, 700]);
  await leave(ada, ben, cy);
});
