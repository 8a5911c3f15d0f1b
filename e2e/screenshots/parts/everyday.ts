import { setAdmin } from '@carillon/api/setup';
import { cutOff } from '../../support/federation.ts';
import { Softphone } from '../../support/sip/softphone.ts';
import { twilioClient } from '../../support/voice/telephony-fixture.ts';
import { addMembersWithoutMedia, enter, knock, leave, newMeeting, signUp } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** It needs a second deployment. */
export const federated = true;

export default async function everyday({ fleet, peer, person, shoot }: Setting) {
  const participants = [await person(), await person(), await person(), await person()] as const;
  const [ada, ben, cy, di] = participants;
  await ada.page.goto(fleet.origins[0]!);
  await shoot(ada, 'welcome');
  await ada.click('Sign in');
  await shoot(ada, 'sign-in');

  const { link, channelId } = await newMeeting(fleet);
  await ada.page.goto(link);
  await shoot(ada, 'preview');
  await enter(ada, link, 'Ada');
  await ada.speak(0);
  await shoot(ada, 'one');
  await enter(ben, link, 'Ben');
  await shoot(ada, 'two');
  await ada.click('Enlarge Ben');
  await shoot(ada, 'picture-in-picture');
  await ada.click('People');
  await ada.page.getByRole('switch', { name: 'lobby' }).click();
  await ada.click('Close');
  await knock(cy, link, 'Cy');
  await shoot(cy, 'lobby');
  await shoot(ada, 'knock');
  await ada.click('People');
  await ada.page.getByRole('switch', { name: 'lobby' }).click();
  await ada.click('Close');
  await enter(di, link, 'Di');
  await Promise.all([cy.click('Raise hand'), cy.speak(0), di.click('Mute microphone')]);
  const [fifth] = await addMembersWithoutMedia(fleet, channelId, NAMES.slice(0, 1));
  await shoot(ada, 'five');
  await fifth!.rpc('calls.say', { call_id: fifth!.callId, text: 'My camera is off today, but I am here.' });
  await ada.click('Chat');
  await ada.page.getByLabel('Message').fill('No problem. Ben is about to show the plan.');
  await ada.click('Send');
  await shoot(ada, 'chat');
  await ada.click('People');
  await ben.click('Share screen');
  await shoot(ada, 'roster');
  await ada.click('Close');
  await shoot(ada, 'screen');
  await ben.click('Stop sharing screen');
  await addMembersWithoutMedia(
    fleet,
    channelId,
    Array.from({ length: 20 }, (_, index) => NAMES[(index + 1) % NAMES.length]!),
  );
  await shoot(ada, 'twenty-five');
  await ada.choose('More', 'Speaker layout');
  await ada.click('More');
  await shoot(ada, 'speaker');
  await ada.page.getByRole('menuitem', { name: 'Devices' }).click();
  await shoot(ada, 'devices');
  await ada.click('Close');
  for (const person of participants) await leave(person);

  await Promise.all([signUp(ada, fleet, 'Ada'), signUp(ben, fleet, 'Ben'), signUp(cy, fleet, 'Cy')]);
  const { channel } = await fleet.tenant.rest('createChannel', {
    name: 'Design',
    members: ['ada', 'ben', 'noor'],
  });
  await fleet.tenant.rest('createChannel', { name: 'On call', members: ['ada', 'cy'] });
  await fleet.tenant.rest('startCall', { channel_id: channel.id });
  await Promise.all([ben.page.reload(), cy.page.reload()]);
  await ben.click('Video call Ada');
  await shoot(ben, 'calling');
  await shoot(ada, 'incoming');
  await ben.click('Cancel');
  await ada.page.reload();
  await shoot(ada, 'home');
  await ada.click('Call Ben');
  await ben.click('Answer');
  await shoot(ada, 'voice');
  await cy.click('Call Ada');
  await ada.shows('Answering puts');
  await shoot(ada, 'waiting');
  await ada.click('Decline');
  await ben.click('Leave');
  await shoot(ada, 'ended');
  await ada.click('Done');

  await fleet.startVoice('v');
  const phone = await Softphone.start(fleet.dir, {
    tone: 700,
    account: '<sip:+14155550142@127.0.0.1>;regint=0;answermode=auto',
  });
  process.once('exit', () => phone.close());
  await fleet.tenant.rest('createSipTrunk', {
    name: 'Carrier',
    uri: `sip:127.0.0.1:${phone.port}`,
    prefixes: ['+1'],
    caller_id: '+14155550100',
    dial_pad: true,
  });
  await fleet.tenant.rest('setSipAddress', { name: '+14155550100', meetings: true });
  await ada.page.reload();
  await ada.click('Dial pad');
  await ada.page.getByLabel('Phone number').fill('(415) 555-0142');
  await shoot(ada, 'dial-pad');
  await ada.click('Call');
  await shoot(ada, 'phone-call');
  await ada.click('Keypad');
  await ada.page.keyboard.type('42#');
  await shoot(ada, 'keypad');
  await ada.click('Close');
  await ada.click('People');
  await ada.page.getByLabel('Find people').fill('ben');
  await ada.page.getByRole('listitem').filter({ hasText: 'Online · ben' }).getByRole('button').click();
  await ada.page.getByLabel('Find people').fill('');
  await shoot(ada, 'phone-in-roster');

  await setAdmin(fleet.postgres.url, 'cy', true);
  await twilioClient(fleet.tenant).applications.create({
    friendlyName: 'Support',
    voiceUrl: 'https://example.com/voice',
  });
  await cy.page.reload();
  await shoot(cy, 'home-of-admin');
  await cy.click('Operator console');
  await cy.page.getByRole('table').waitFor();
  await shoot(cy, 'nodes');
  await cy.page.getByRole('link', { name: 'Calls' }).click();
  await shoot(cy, 'calls');
  await cy.page.getByRole('table').getByRole('link').first().click();
  await shoot(cy, 'timeline');
  await cy.page.getByRole('link', { name: 'Telephony' }).click();
  await shoot(cy, 'telephony');
  await cy.click('New trunk');
  await shoot(cy, 'trunk');
  await ada.click('Leave');
  phone.close();

  await ada.click('Done');
  await signUp(di, peer!, 'Di');
  await di.page.getByLabel('Find people').fill(`ada@${fleet.domain}`);
  await shoot(di, 'address');
  await di.click(`Video call ada (${fleet.domain})`);
  await ada.shows('Incoming video call');
  await shoot(ada, 'incoming-from-peer');
  await ada.click('Answer');
  await ada.page.locator('video').nth(1).waitFor();
  const heal = cutOff(fleet, peer!);
  await ada.click('People');
  await ada.shows('The link to');
  await shoot(ada, 'cut-off');
  heal();
  await di.click('Leave');
  await di.click('Done');
  await di.click('Join with a link');
  await shoot(di, 'join-by-link');
  await di.page.goto(`${peer!.origins[0]}${new URL(link).pathname}@${fleet.domain}`);
  await shoot(di, 'preview-at-peer');
}
