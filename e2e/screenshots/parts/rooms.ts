import { addMembersWithoutMedia, knock } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** Roles, permissions, breakout rooms and a channel's settings. */
export default async function rooms({ fleet, person, shoot }: Setting) {
  const [ada, ben] = [await person(), await person()];
  const closeDialog = () => ada.page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await ada.page.goto(fleet.origins[0]!);
  await ada.page.getByLabel('Your name').fill('Ada');
  await ada.click('Start a meeting');
  await ada.page.waitForURL(/\/m\//);
  const link = ada.page.url();
  const [{ id: channel_id }] = await fleet.sql('SELECT id FROM channels WHERE meeting_code = $1', [
    link.split('/').at(-1),
  ]);
  const change = (settings: object) => fleet.tenant.rest('updateChannel', { channel_id, ...settings });
  await ada.page.evaluate(() => sessionStorage.clear());
  await ada.page.reload();
  await ada.shows('started this meeting');
  await shoot(ada, 'returning-host');

  await change({ opens_at: new Date(Date.now() + 3_600_000).toISOString(), lobby: true });
  await knock(ben, link, 'Ben');
  await ben.shows('not open yet');
  await shoot(ben, 'not-open');
  await change({ opens_at: null });
  await ben.click('Join');
  await shoot(ben, 'no-host-yet');
  await ada.click('Join');
  await ada.click('Admit');
  await change({ lobby: false });
  await addMembersWithoutMedia(fleet, channel_id, NAMES.slice(2, 5));

  await ada.click('People');
  await ada.choose('Actions for Ben', 'Role and permissions');
  await ada.page.getByRole('combobox', { name: 'Role' }).selectOption('Viewer');
  await shoot(ben, 'viewer');
  await shoot(ada, 'permissions');
  await closeDialog();
  await ben.click('Chat');
  await shoot(ben, 'chat-refused');
  await ben.click('Close');
  await ada.choose('Actions for Ben', 'Bring on stage');
  await ben.shows('You are now on stage.');

  await ada.click('Breakout rooms');
  await ada.page.getByRole('switch', { name: 'Split at random' }).click();
  await shoot(ada, 'new-rooms');
  await ada.page.getByRole('switch', { name: 'Split at random' }).click();
  await ada.click('Open rooms');
  await ada.page.getByLabel('Tell every room').fill('One more minute, then choose who reports back.');
  await ada.click('Broadcast');
  await ada.page.getByLabel('Timer, in minutes').fill('1');
  await ada.click('Set timer');
  await shoot(ben, 'in-a-room');
  await shoot(ada, 'open-rooms');
  await closeDialog();
  await change({ closes_at: new Date(Date.now() + 240_000).toISOString() });
  await shoot(ada, 'people-in-rooms');
  await change({ closes_at: new Date().toISOString() });
  await ben.shows('is up');
  await shoot(ben, 'time-is-up');
}
