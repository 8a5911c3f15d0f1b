import { addMembersWithoutMedia, enter, newMeeting } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** Asking, voting and results. */
export default async function polls({ fleet, person, shoot }: Setting) {
  const { link, channelId } = await newMeeting(fleet);
  const ada = await enter(await person(), link, 'Ada');
  const ben = await enter(await person(), link, 'Ben');
  for (const one of [ada, ben]) await one.click('Turn camera off');
  const others = await addMembersWithoutMedia(fleet, channelId, NAMES.slice(2, 6));
  const call_id = others[0]!.callId;

  await ada.choose('More', 'Polls');
  await ada.click('New poll');
  await ada.click('Add an option');
  for (const [index, day] of ['Tuesday', 'Wednesday', 'Tuesday'].entries())
    await ada.page.getByRole('textbox', { name: `Option ${index + 1}` }).fill(day);
  await ada.click('Start poll');
  await shoot(ada, 'mistakes');
  await ada.page.getByLabel('Question').fill('Which day suits you for the review?');
  await ada.page.getByRole('textbox', { name: 'Option 3' }).fill('Thursday, if it is after the release');
  await ada.click('Start poll');
  await ben.shows('New poll');
  await shoot(ben, 'notice');

  const poll_id = (await fleet.tenant.rest('listPolls', { call_id })).polls[0]!.id;
  for (const [index, wire] of others.entries())
    await wire.rpc('polls.vote', { call_id, poll_id, choices: [index % 3] });
  await ben.click('Vote');
  await ben.page.getByRole('radio', { name: 'Tuesday' }).check();
  await ben.click('Vote');
  await ada.shows('5 people voted');
  await shoot(ben, 'voted');
  await ada.click('Close poll');
  await ada.page.getByText('Who voted').click();
  await ada.click('Delete poll');
  await shoot(ada, 'results');

  await fleet.tenant.rest('createPoll', {
    call_id,
    question: 'ما الذي يجب أن نناقشه أولاً؟',
    options: ['الميزانية', 'x'.repeat(60)],
    multiple: true,
    anonymous: true,
    live_results: false,
  });
  await ben.click('Vote');
  await shoot(ben, 'anonymous');

  await ben.page.route('**/poll-panel-*.js', (route) => route.abort());
  await ben.page.reload();
  await ben.click('Vote');
  await ben.shows('could not be loaded');
  await shoot(ben, 'not-loaded');
}
