import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { Participant, type FakeDevices } from './chromium.ts';
import type { FleetClient } from './fleet-client.ts';
import type { Fleet } from './fleet.ts';
import { someone } from './tenant.ts';

type Viewport = { width: number; height: number };

export async function visitor(browser: Browser, fakeDevices: FakeDevices, viewport?: Viewport) {
  return new Participant(await Participant.newPage(browser, fakeDevices, viewport));
}

export async function signUp(person: Participant, fleet: Fleet, name: string, path = '/') {
  await person.page.goto(fleet.origins[0] + path);
  await person.click('Sign in');
  await person.click('Sign up');
  await person.page.getByLabel('Username').fill(name.split(' ')[0]!.toLowerCase());
  await person.page.getByLabel('Display name').fill(name);
  await person.page.getByLabel('Password').fill('correct horse');
  await person.click('Create account');
  await person.shows('Recent calls');
  return person;
}

export async function signedUp(browser: Browser, fleet: Fleet, name: string, fakeDevices: FakeDevices) {
  return signUp(await visitor(browser, fakeDevices), fleet, name);
}

/** A meeting with a link and no owner, so that whoever comes first is the host. */
export async function newMeeting(fleet: FleetClient, name = 'Weekly review') {
  const { channel } = await fleet.tenant.rest('createChannel', { name, guests: true });
  return { channelId: channel.id, link: `${fleet.origins[0]}/m/${channel.meeting_code}` };
}

export async function knock(person: Participant, link: string, name: string) {
  await person.page.goto(link);
  await person.page.getByLabel('Your name').fill(name);
  await person.click('Join');
  return person;
}

export async function enter(person: Participant, link: string, name: string) {
  await knock(person, link, name);
  await person.page.getByRole('button', { name: 'People', exact: true }).waitFor();
  return person;
}

/** Leaves a call. A last host is asked who follows them, and does not choose. */
export async function leave(person: Participant) {
  await person.click('Leave');
  const unchosen = person.page.getByRole('button', { name: 'Leave without choosing' });
  await unchosen.or(person.page.locator('.crl-ended')).waitFor();
  if (await unchosen.isVisible()) await unchosen.click();
}

/** From the People panel, which must be open. */
export async function removeMember(host: Participant, name: string) {
  await host.choose(`Actions for ${name}`, 'Remove from call');
  await host.click('Remove from call');
}

/** Members with no media, to fill a meeting. */
export async function addMembersWithoutMedia(fleet: FleetClient, channel_id: string, names: string[]) {
  const wires = [];
  for (const name of names) {
    const wire = await fleet.tenant.wire(someone('extra'), { room: channel_id });
    await wire.rpc('users.update', { name });
    wires.push(Object.assign(wire, { callId: (await wire.rpc('calls.call', { channel_id })).call.id }));
  }
  return wires;
}

/** Starts a webinar from the home page as a guest, up to its preview. */
export async function newWebinar(host: Participant, fleet: FleetClient, name: string) {
  await host.page.goto(fleet.origins[0]!);
  await host.page.getByLabel('Your name').fill(name);
  await host.page.getByLabel('Webinar: others join to watch').check();
  await host.click('Start a meeting');
  await host.page.waitForURL(/\/m\//);
  const link = host.page.url();
  const [{ id }] = await fleet.sql('SELECT id FROM channels WHERE meeting_code = $1', [
    link.split('/').at(-1),
  ]);
  return { channelId: id as string, link };
}

/** The other rules give the same result in both schemes. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** axe-core's findings on the page as it is, in the light scheme and the dark. */
export async function accessibilityFaults({ page }: Participant) {
  const faults: string[] = [];
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    // Text that is fading in or out has too little contrast.
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const options = { resultTypes: ['violations'], ...(colorScheme === 'dark' && { runOnly: COLOUR_RULES }) };
    const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(options)})`);
    faults.push(
      ...violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${colorScheme}: ${id}: ${html.slice(0, 160)}`),
      ),
    );
  }
  await page.emulateMedia({ reducedMotion: null });
  return faults;
}
