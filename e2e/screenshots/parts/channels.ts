import { signUp } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** The home page, channels, planned meetings and history. */
export default async function channels({ fleet, person, shoot }: Setting) {
  const ada = await signUp(await person(), fleet, 'Ada');
  const { page } = ada;
  const follow = (name: string) => page.getByRole('link', { name }).first().click();
  async function named(name: string) {
    const wire = await fleet.tenant.wire(name.split(' ')[0]!.toLowerCase());
    await wire.rpc('users.update', { name });
    return wire;
  }
  const [first, second, third] = [await named(NAMES[0]!), await named(NAMES[1]!), await named(NAMES[2]!)];

  await ada.click('New channel');
  await page.getByLabel('Channel name').fill('Design');
  for (const name of NAMES.slice(0, 2)) await ada.click(`Add ${name}`);
  await shoot(ada, 'new-channel');
  await ada.click('Create channel (3 members)');
  await ada.click(`Make ${NAMES[0]} a host`);
  await shoot(ada, 'channel');
  await ada.click('Change settings');
  await page.getByLabel('Longest call').fill('0');
  await ada.click('Save');
  await shoot(ada, 'settings');
  await ada.click('Close');
  await ada.click('Video call');
  await shoot(ada, 'preview');
  await ada.click('Close');

  await follow('Home');
  await ada.click('Plan a meeting');
  await page.getByLabel('Title').fill('Roadmap review');
  await shoot(ada, 'plan');
  await ada.click('Plan it');
  await ada.shows('Invitation');
  await shoot(ada, 'planned');
  await ada.click('Cancel meeting');
  await shoot(ada, 'cancel');
  await ada.click('Go back');

  await follow('Home');
  let call_id = await first.ring('ada', { type: 'voice' });
  await ada.click('Answer');
  await page.getByRole('button', { name: 'People', exact: true }).waitFor();
  await first.rpc('calls.hangup', { call_id });
  await ada.click('Done');
  await second.rpc('calls.cancel', { call_id: await second.ring('ada') });
  const { channel } = await third.rpc('channels.create', {
    name: 'On call',
    members: ['ada', first.identity],
  });
  call_id = (await third.rpc('calls.call', { channel_id: channel.id })).call.id;
  await third.rpc('calls.invite', { call_id, identity: 'ada' });
  await ada.shows('Invites you');
  await shoot(ada, 'invited');
  await third.rpc('calls.cancel_invitation', { call_id, identity: 'ada' });
  await shoot(ada, 'home');
  await follow('History');
  await shoot(ada, 'history');
  await follow('Channels');
  await shoot(ada, 'channels');
  await follow('On call');
  await third.rpc('channels.delete', { channel_id: channel.id });
  await shoot(ada, 'deleted');
}
