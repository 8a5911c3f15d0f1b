import { enter, newMeeting } from '../../support/web-app.ts';
import type { Setting } from '../setting.ts';

/** The microphone test, volumes, the reminder while muted, low-data mode and a hidden own picture. */
export default async function sound({ fleet, person, shoot }: Setting) {
  const [ada, ben] = [await person(), await person()];
  const { link } = await newMeeting(fleet);
  await ada.page.goto(link);
  await ada.speak(0);
  await ada.page.locator('video').waitFor();
  await ada.click('Test microphone');
  await ada.shows('picked up nothing');
  await shoot(ada, 'silent-microphone');

  await enter(ben, link, 'Ben');
  await enter(ada, link, 'Ada');
  await ada.click('People');
  await ada.click('Volume of Ben');
  await ada.page.getByRole('slider').fill('0.6');
  await shoot(ada, 'volume');
  await ada.page.getByRole('switch', { name: 'Mute for me' }).click();
  await ada.click('Volume of Ben');
  await shoot(ada, 'muted-for-me');
  await ada.click('Close');

  await ada.choose('More', 'Devices');
  await ada.click('Test microphone');
  await shoot(ada, 'devices');
  await ada.page.getByRole('switch', { name: 'Low-data mode' }).click();
  await ada.click('Close');
  await ada.choose('More', 'Hide my picture');
  await ada.click('Mute microphone');
  await ada.page.evaluate('let step = 0; setInterval(() => setVolume(step++ % 3 ? 0.2 : 0.005), 120)');
  await ada.shows('You are muted.');
  await shoot(ada, 'modes-and-reminder');
}
