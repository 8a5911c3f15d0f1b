import { installSlide } from '../../support/shared-slide.ts';
import { enter, newMeeting, signUp } from '../../support/web-app.ts';
import type { Setting } from '../setting.ts';

/** Sharing a screen, zooming and drawing on it, and Back in a call. */
export default async function share({ fleet, person, shoot }: Setting) {
  const [ada, ben] = [await person(), await person()];
  await ada.page.addInitScript(installSlide);
  const { link } = await newMeeting(fleet);
  await enter(await signUp(ada, fleet, 'Ada'), link, 'Ada');
  await enter(ben, link, 'Ben');

  await ada.page.evaluate("refusal = 'Permission denied by system'");
  await ada.click('Share screen');
  await shoot(ada, 'blocked');
  await ada.page.evaluate('refusal = undefined');
  await ada.click('Share screen');
  await ada.page.getByRole('switch', { name: 'Let others point and draw' }).click();

  await ben.click('Zoom in');
  await ben.click('Draw');
  const keys = ['Space', 'Shift+ArrowUp', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowDown', 'Space'];
  for (const key of keys) await ben.page.keyboard.press(key);
  // A pointer that rests is taken away.
  await ben.page.evaluate(() => {
    const key = new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true });
    setInterval(() => document.querySelector('[data-tool=pen]')?.dispatchEvent(key), 2000);
  });
  await shoot(ben, 'drawing');
  await shoot(ada, 'presenting');

  await ada.page.goBack();
  await ada.shows('Recent calls');
  await shoot(ada, 'small-window');
  await ada.click('Stop sharing screen');
  await ben.page.goBack();
  await shoot(ben, 'guest-goes-back');
}
