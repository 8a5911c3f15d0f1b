import { addMembersWithoutMedia, enter, newMeeting } from '../../support/web-app.ts';
import type { Setting } from '../setting.ts';

/** Private messages, links, and messages that cannot be sent. */
export default async function chat({ fleet, person, shoot }: Setting) {
  const { link, channelId } = await newMeeting(fleet);
  const ada = await enter(await person(), link, 'Ada');
  await ada.click('Turn camera off');
  const [ben, cy] = await addMembersWithoutMedia(fleet, channelId, ['Ben', 'Cy']);
  const call_id = ben!.callId;
  const { identity } = (await ben!.rpc('calls.get', { call_id })).call.members[0]!;
  const field = ada.page.getByLabel('Message', { exact: true });
  const send = (text: string) => field.fill(text).then(() => field.press('Enter'));

  await ben!.rpc('calls.open_private_chat', { call_id });
  await cy!.rpc('calls.say', {
    call_id,
    text: 'The plan is at https://example.com/plan.\nPage 2 has the dates.',
  });
  await ben!.rpc('calls.say_privately', { call_id, identity, text: 'Shall I bring up the budget?' });
  await shoot(ada, 'previews');

  await ada.click('Chat');
  await send('Thanks, I have www.example.com/plan open.');
  await ada.click('Reply privately to Ben');
  await send('Yes, after the dates.');
  await shoot(ada, 'private');

  await ada.click('People');
  await shoot(ada, 'people');
  await ada.click('Write privately to Cy');
  await send('Can you take notes?');
  await ada.shows('was not sent');
  await field.fill('And send them round afterwards.');
  await cy!.rpc('calls.hangup', { call_id });
  await shoot(ada, 'not-sent');

  await ada.click('Discard');
  await ada.page.getByRole('combobox', { name: 'Send to' }).selectOption({ label: 'Everyone' });
  await field.fill('A long report. '.repeat(340));
  await shoot(ada, 'too-long');
}
