// Photographs every screen at 390 and 1440 pixels wide, for a person to look at.
// Usage: npm run screenshots -- <folder> [light|dark] [everyday|rooms]
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setAdmin } from '@carillon/api/setup';
import { launchChromium, type Participant } from './support/chromium.ts';
import { cutOff, closeFederated, federate } from './support/federation.ts';
import { LONG_LIFESPANS } from './support/fleet.ts';
import { Softphone } from './support/sip/softphone.ts';
import { twilioClient } from './support/voice/telephony-fixture.ts';
import { enter, addMembersWithoutMedia, knock, newMeeting, signUp, visitor } from './support/web-app.ts';

const [folder = 'screenshots', scheme = 'light', part] = process.argv.slice(2);
const SIZES = [
  { width: 390, height: 780 },
  { width: 1440, height: 860 },
];
const NAMES = [
  '李明',
  'Priya Raman',
  'مريم حداد',
  'Tomás Ó Briain',
  'A name that is much too long to fit in any one tile',
  'Noor',
  'Søren K.',
];

/** Runs in the page: the camera becomes a drawn figure, in colours of its own. */
function drawnCamera(hue: number) {
  const capture = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async ({ audio, video } = {}) => {
    const stream = await capture({ audio });
    if (!video) return stream;
    const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 360 });
    const pen = canvas.getContext('2d')!;
    const paint = (colour: string, path: string) => {
      pen.fillStyle = colour;
      pen.fill(new Path2D(path));
    };
    setInterval(() => {
      paint(`oklch(0.8 0.05 ${hue})`, 'M0 0H640V360H0Z');
      paint(`oklch(0.92 0.03 ${hue + 40})`, `M${40 + (hue % 90)} 40h110v140h-110Z`);
      paint(`oklch(0.42 0.09 ${hue + 150})`, 'M180 360c0-90 60-118 140-118s140 28 140 118Z');
      paint(`oklch(0.26 0.03 ${hue})`, 'M252 148a68 76 0 1 1 136 0Z');
      paint(
        `oklch(${0.55 + (hue % 25) / 100} 0.07 55)`,
        'M296 200h48v48q-24 22-48 0ZM262 158a58 62 0 1 1 116 0a58 66 0 1 1-116 0Z',
      );
    }, 200);
    stream.addTrack(canvas.captureStream().getVideoTracks()[0]!);
    return stream;
  };
}

mkdirSync(folder, { recursive: true });
const [[fleet, peer], browser] = await Promise.all([
  federate({ env: LONG_LIFESPANS }, { env: LONG_LIFESPANS }),
  launchChromium(),
]);

async function shoot({ page }: Participant, name: string) {
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await page.waitForTimeout(700);
    await page.screenshot({ path: join(folder, `${name}-${size.width}.png`) });
  }
}

const participants = await Promise.all(
  [200, 20, 105, 290].map(async (hue) => {
    const person = await visitor(browser, { tone: 400 });
    await person.page.addInitScript(drawnCamera, hue);
    await person.page.emulateMedia({ colorScheme: scheme as 'light' | 'dark' });
    return person;
  }),
);
const [ada, ben, cy, di] = participants as [Participant, Participant, Participant, Participant];

/** Roles, permissions, breakout rooms and a channel's settings. */
async function rooms() {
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
  await shoot(ada, '40-returning-host');

  await change({ opens_at: new Date(Date.now() + 3_600_000).toISOString(), lobby: true });
  await knock(ben, link, 'Ben');
  await ben.shows('not open yet');
  await shoot(ben, '41-not-open');
  await change({ opens_at: null });
  await ben.click('Join');
  await shoot(ben, '42-no-host-yet');
  await ada.click('Join');
  await ada.click('Admit');
  await change({ lobby: false });
  await addMembersWithoutMedia(fleet, channel_id, NAMES.slice(2, 5));

  await ada.click('People');
  await ada.choose('Actions for Ben', 'Role and permissions');
  await ada.page.getByRole('combobox', { name: 'Role' }).selectOption('Viewer');
  await shoot(ben, '43-viewer');
  await shoot(ada, '44-permissions');
  await closeDialog();
  await ben.click('Chat');
  await shoot(ben, '45-chat-refused');
  await ben.click('Close');

  await ada.click('Breakout rooms');
  await ada.page.getByRole('switch', { name: 'Split at random' }).click();
  await shoot(ada, '46-new-rooms');
  await ada.page.getByRole('switch', { name: 'Split at random' }).click();
  await ada.click('Open rooms');
  await ada.page.getByLabel('Tell every room').fill('One more minute, then choose who reports back.');
  await ada.click('Broadcast');
  await ada.page.getByLabel('Timer, in minutes').fill('1');
  await ada.click('Set timer');
  await shoot(ben, '47-in-a-room');
  await shoot(ada, '48-open-rooms');
  await closeDialog();
  await change({ closes_at: new Date(Date.now() + 240_000).toISOString() });
  await shoot(ada, '49-people-in-rooms');
  await change({ closes_at: new Date().toISOString() });
  await ben.shows('is up');
  await shoot(ben, '50-time-is-up');
}

async function everyday() {
  await ada.page.goto(fleet.origins[0]!);
  await shoot(ada, '01-welcome');
  await ada.click('Sign in');
  await shoot(ada, '02-sign-in');

  const { link, channelId } = await newMeeting(fleet);
  await ada.page.goto(link);
  await shoot(ada, '03-preview');
  await enter(ada, link, 'Ada');
  await ada.speak(0);
  await shoot(ada, '04-one');
  await enter(ben, link, 'Ben');
  await shoot(ada, '05-two');
  await ada.click('Enlarge Ben');
  await shoot(ada, '06-picture-in-picture');
  await ada.click('People');
  await ada.page.getByRole('switch', { name: 'lobby' }).click();
  await ada.click('Close');
  await knock(cy, link, 'Cy');
  await shoot(cy, '07-lobby');
  await shoot(ada, '08-knock');
  await ada.click('People');
  await ada.page.getByRole('switch', { name: 'lobby' }).click();
  await ada.click('Close');
  await enter(di, link, 'Di');
  await Promise.all([cy.click('Raise hand'), cy.speak(0), di.click('Mute microphone')]);
  const [fifth] = await addMembersWithoutMedia(fleet, channelId, NAMES.slice(0, 1));
  await shoot(ada, '09-five');
  await fifth!.rpc('calls.say', { call_id: fifth!.callId, text: 'My camera is off today, but I am here.' });
  await ada.click('Chat');
  await ada.page.getByLabel('Message').fill('No problem. Ben is about to show the plan.');
  await ada.click('Send');
  await shoot(ada, '10-chat');
  await ada.click('People');
  await ben.click('Share screen');
  await shoot(ada, '11-roster');
  await ada.click('Close');
  await shoot(ada, '12-screen');
  await ben.click('Stop sharing screen');
  await addMembersWithoutMedia(
    fleet,
    channelId,
    Array.from({ length: 20 }, (_, index) => NAMES[(index + 1) % NAMES.length]!),
  );
  await shoot(ada, '13-twenty-five');
  await ada.choose('More', 'Speaker layout');
  await ada.click('More');
  await shoot(ada, '14-speaker');
  await ada.page.getByRole('menuitem', { name: 'Devices' }).click();
  await shoot(ada, '15-devices');
  await ada.click('Close');
  for (const person of participants) await person.click('Leave');

  await Promise.all([signUp(ada, fleet, 'Ada'), signUp(ben, fleet, 'Ben'), signUp(cy, fleet, 'Cy')]);
  const { channel } = await fleet.tenant.rest('createChannel', {
    name: 'Design',
    members: ['ada', 'ben', 'noor'],
  });
  await fleet.tenant.rest('createChannel', { name: 'On call', members: ['ada', 'cy'] });
  await fleet.tenant.rest('startCall', { channel_id: channel.id });
  await Promise.all([ben.page.reload(), cy.page.reload()]);
  await ben.click('Video call Ada');
  await shoot(ben, '16-calling');
  await shoot(ada, '17-incoming');
  await ben.click('Cancel');
  await ada.page.reload();
  await shoot(ada, '18-home');
  await ada.click('Call Ben');
  await ben.click('Answer');
  await shoot(ada, '19-voice');
  await cy.click('Call Ada');
  await ada.shows('Answering puts');
  await shoot(ada, '20-waiting');
  await ada.click('Decline');
  await ben.click('Leave');
  await shoot(ada, '21-ended');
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
  await shoot(ada, '27-dial-pad');
  await ada.click('Call');
  await shoot(ada, '28-phone-call');
  await ada.click('Keypad');
  await ada.page.keyboard.type('42#');
  await shoot(ada, '29-keypad');
  await ada.click('Close');
  await ada.click('People');
  await ada.page.getByLabel('Find people').fill('ben');
  await ada.page.getByRole('listitem').filter({ hasText: 'Online · ben' }).getByRole('button').click();
  await ada.page.getByLabel('Find people').fill('');
  await shoot(ada, '30-phone-in-roster');

  await setAdmin(fleet.postgres.url, 'cy', true);
  await twilioClient(fleet.tenant).applications.create({
    friendlyName: 'Support',
    voiceUrl: 'https://example.com/voice',
  });
  await cy.page.reload();
  await shoot(cy, '31-home-of-admin');
  await cy.click('Operator console');
  await cy.page.getByRole('table').waitFor();
  await shoot(cy, '32-nodes');
  await cy.page.getByRole('link', { name: 'Calls' }).click();
  await shoot(cy, '33-calls');
  await cy.page.getByRole('table').getByRole('link').first().click();
  await shoot(cy, '34-timeline');
  await cy.page.getByRole('link', { name: 'Telephony' }).click();
  await shoot(cy, '35-telephony');
  await cy.click('New trunk');
  await shoot(cy, '36-trunk');
  await ada.click('Leave');
  phone.close();

  await ada.click('Done');
  await signUp(di, peer, 'Di');
  await di.page.getByLabel('Find people').fill(`ada@${fleet.domain}`);
  await shoot(di, '22-address');
  await di.click(`Video call ada (${fleet.domain})`);
  await ada.shows('Incoming video call');
  await shoot(ada, '23-incoming-from-peer');
  await ada.click('Answer');
  await ada.page.locator('video').nth(1).waitFor();
  const heal = cutOff(fleet, peer);
  await ada.click('People');
  await ada.shows('The link to');
  await shoot(ada, '24-cut-off');
  heal();
  await di.click('Leave');
  await di.click('Done');
  await di.click('Join with a link');
  await shoot(di, '25-join-by-link');
  await di.page.goto(`${peer.origins[0]}${new URL(link).pathname}@${fleet.domain}`);
  await shoot(di, '26-preview-at-peer');
}

try {
  if (part !== 'everyday') await rooms();
  if (part !== 'rooms') await everyday();
} finally {
  await Promise.all([browser.close(), closeFederated(fleet, peer)]);
}
