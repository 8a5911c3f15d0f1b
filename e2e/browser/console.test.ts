import { addUser } from '@carillon/api/setup';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { IdentityProvider } from '../support/identity-provider.ts';
import { freePort } from '../support/ports.ts';
import { CUSTOMER, Kamailio } from '../support/sip/kamailio.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import { accessibilityFaults, enter, newMeeting, visitor } from '../support/web-app.ts';

let telephony: TelephonyFixture;
let provider: IdentityProvider;
let browser: Browser;
let origin: string;
let admin: Participant;

beforeAll(async () => {
  const port = await freePort();
  origin = `http://localhost:${port}`;
  provider = await IdentityProvider.start(origin);
  const env = { ...provider.settings, CARILLON_GUEST_HOSTS: 'false' };
  [telephony, browser] = await Promise.all([
    TelephonyFixture.start({ origins: [`http://127.0.0.1:${port}`], env }),
    launchChromium(),
  ]);
  await addUser(telephony.fleet.postgres.url, { identity: 'op@example.com', admin: true }, undefined);
  admin = await signIn('op');
});
afterAll(async () => {
  provider?.close();
  await browser?.close();
  expect([...(await telephony.close()), ...admin.faults]).toEqual([]);
});

async function signIn(name: string | undefined) {
  const person = await visitor(browser, { tone: 400 }, { width: 1200, height: 800 });
  provider.person = name ? { sub: name, email: `${name}@example.com`, email_verified: true } : undefined;
  await person.page.goto(`${origin}/console`);
  await person.click('Sign in with Example ID');
  return person;
}

const row = (table: string, hasText: string | RegExp) =>
  admin.page.getByRole('table', { name: table, exact: true }).getByRole('row').filter({ hasText });
const fill = async (fields: Record<string, string>) => {
  for (const [label, value] of Object.entries(fields))
    await admin.page.getByRole('dialog').getByLabel(label, { exact: true }).fill(value);
  await admin.click('Save');
};
const open = (name: string) => admin.page.getByRole('link', { name, exact: true }).click();

test('single sign-on returns to the page where it began, and the console is for administrators', async () => {
  await row('Nodes', 'SFU').waitFor();
  const user = await signIn('user');
  await user.shows('The console is for administrators');
  const nobody = await signIn(undefined);
  await nobody.shows('The sign-in was cancelled, or your sign-in provider did not let you in.');
  await nobody.page.getByRole('link', { name: 'Go to the home page' }).click();
  await nobody.shows('Or use a password');
  expect(await nobody.page.getByRole('button', { name: 'Start a meeting' }).count()).toBe(0);
  await Promise.all([user.close(), nobody.close()]);
});

test("it shows a live call's members, node and quality, and a drain moves them", async () => {
  const { fleet } = telephony;
  await fleet.tenant.rest('createWebhook', { url: 'http://127.0.0.1:9/', events: ['call.started'] });
  const ada = await enter(
    await visitor(browser, { tone: 400 }),
    (await newMeeting(fleet, '<b>Review</b>')).link,
    'Ada',
  );
  await fleet.startSfu('b');
  await open('Calls');
  await row('Live', /<b>Review<\/b>.*AdaaGood/).waitFor();

  await open('Nodes');
  await admin.click('Drain a');
  await admin.shows('moves its one leg');
  expect(await accessibilityFaults(admin)).toEqual([]);
  await admin.click('Drain');
  expect(await fleet.sfus.a!.done).toBe(0);
  await row('Nodes', /^bSFU.*1 of/).waitFor();
  expect(await accessibilityFaults(admin)).toEqual([]);

  await open('Calls');
  await open('<b>Review</b>');
  await row('Members', /Adajoined.*camera.*bGood/).waitFor();
  await row('Timeline', /Eventcall.joined Ada/).waitFor();
  await row('Timeline', /Webhookcall.started Failed/).waitFor();
  expect(await accessibilityFaults(admin)).toEqual([]);
  await ada.close();
});

test("a TwiML alert leads to its call's timeline, and applications, numbers and trunks can be edited", async () => {
  const { tenant, client } = telephony;
  await (await telephony.connect('<Shout/>')).ended();
  await open('Telephony');
  await row('Latest TwiML alerts', 'Shout').getByRole('link').click();
  await row('Timeline', /TwiML alert.*Shout/).waitFor();

  await open('Telephony');
  await admin.click('New application');
  await fill({ Name: 'Support', 'Voice URL': 'https://example.com/voice' });
  await row('Applications', 'Support').waitFor();
  const [{ sid }] = await client.applications.list({ friendlyName: 'Support' });
  await admin.click('New number');
  await fill({ 'Number or SIP user': '+1 415 555 0100', 'Application sid, URL or username': sid });
  await row('Numbers and SIP addresses', `+14155550100An application${sid}`).waitFor();

  await admin.click('New trunk');
  await fill({ Name: 'Carrier', 'May call, as in +44, +1': '44' });
  await admin.shows(/^Entry 1 must be \+ and digits/);
  expect(await admin.page.locator('[aria-invalid=true]:focus').getAttribute('name')).toBe('prefixes');
  await fill({ Name: '' });
  await admin.shows('Fill this in.');
  await admin.page.getByLabel('Name', { exact: true }).fill('Carrier');
  await fill({ 'May call, as in +44, +1': '+44, +1 415' });
  await admin.click('Edit Carrier');
  await fill({ 'Priority (lowest first)': '7' });
  await row('Trunks', /7$/).waitFor();
  expect((await tenant.rest('listSipTrunks')).trunks).toMatchObject([
    { prefixes: ['+44', '+1415'], priority: 7 },
  ]);
  expect(await accessibilityFaults(admin)).toEqual([]);
  for (const name of ['Carrier', '+14155550100', 'Support']) {
    await admin.click(`Delete ${name}`);
    await admin.click('Delete');
    await admin.page.getByRole('button', { name: `Delete ${name}` }).waitFor({ state: 'detached' });
  }
});

test("a trunk gets a carrier's settings, and shows why it has not registered and then that it has", async ({
  onTestFinished,
}) => {
  const carrier = await Kamailio.start(telephony.fleet.dir);
  onTestFinished(() => carrier.close());
  await open('Telephony');
  await admin.click('New trunk');
  await admin.page.getByLabel('Register with the carrier').check();
  await admin.page.getByText('From, prefix and headers').click();
  await admin.page.getByLabel('Send numbers as').selectOption('digits');
  await fill({
    Name: 'Strict',
    'SIP URI for calls out': carrier.uri,
    Username: CUSTOMER.username,
    Password: 'mistyped',
    'From user': CUSTOMER.user,
    'From domain': CUSTOMER.domain,
    'Dial prefix': '9901',
    'P-Asserted-Identity': 'auto',
    Diversion: '(415) 555-0100',
    'More headers, one on each line': 'X-Account: 42\nRoute: <sip:elsewhere>',
  });
  await admin.shows('"Route" is not a name that a trunk may set');
  expect(await accessibilityFaults(admin)).toEqual([]);
  await fill({ 'More headers, one on each line': 'X-Account: 42\n\n X-Sites: a, b; c\n' });
  await row('Trunks', /Failed.*Check the username and the password/).waitFor();

  await admin.click('Edit Strict');
  await fill({ 'Password (empty keeps it)': CUSTOMER.password });
  await row('Trunks', 'Registered').waitFor();
  expect((await telephony.tenant.rest('listSipTrunks')).trunks).toMatchObject([
    {
      from_user: CUSTOMER.user,
      from_domain: CUSTOMER.domain,
      dial_prefix: '9901',
      number_format: 'digits',
      asserted_identity: 'auto',
      diversion: '+14155550100',
      headers: ['X-Account: 42', 'X-Sites: a, b; c'],
    },
  ]);
});
