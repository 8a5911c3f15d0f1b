import { addMembersWithoutMedia, enter, knock, newMeeting } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** Notices, leaving as the last host, and being denied or removed. */
export default async function flow({ fleet, person, shoot }: Setting) {
  const [ada, ben] = [await person(), await person()];
  const { link, channelId: channel_id } = await newMeeting(fleet);
  await enter(ada, link, 'Ada');
  const call_id = (await addMembersWithoutMedia(fleet, channel_id, NAMES.slice(2, 4)))[0]!.callId;
  await fleet.tenant.rest('updateCall', { call_id, lobby: true });
  await knock(ben, link, 'Ben');
  await fleet.tenant.rest('updateChannel', {
    channel_id,
    closes_at: new Date(Date.now() + 280_000).toISOString(),
  });
  await ada.click('Chat');
  await ada.shows('is asking to come in');
  for (const locked of [true, false]) await fleet.tenant.rest('updateCall', { call_id, locked });
  await shoot(ada, 'notices');
  await ada.click('Deny');
  await shoot(ben, 'denied');
  await ben.click('Back to the meeting');
  await ben.click('Join');
  await ada.click('Admit');

  await ada.click('Leave');
  await shoot(ada, 'leave');
  await ada.page.keyboard.press('Escape');
  await ada.click('People');
  await ada.click('Breakout rooms');
  await ada.click('Open rooms');
  await ada.page.getByLabel('Timer, in minutes').fill('0');
  await ada.click('Set timer');
  await ada.click('Broadcast');
  await shoot(ada, 'bad-values');
  await ada.page.keyboard.press('Escape');
  await ada.choose('Actions for Ben', 'Remove from call');
  await shoot(ada, 'remove');
  await ada.click('Remove from call');
  await shoot(ben, 'removed');
}
