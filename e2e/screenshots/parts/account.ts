import { png } from '../../support/png.ts';
import { signUp } from '../../support/web-app.ts';
import type { Setting } from '../setting.ts';

const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1';

/** A head and shoulders. */
const PORTRAIT = png(600, 400, (x, y) => {
  if (Math.hypot(x - 300, y - 170) < 85) return [236, 190, 150];
  return Math.hypot(x - 300, y - 450) < 185 ? [150, 60, 70] : [110, 160 + y / 8, 200];
});

/** The Account page, and being signed out. */
export default async function account({ fleet, person, shoot }: Setting) {
  const ada = await signUp(await person(), fleet, 'Ada Lovelace');
  const user = { identity: 'ada', password: 'correct horse' };
  await fleet.tenant.route('signIn', user, { 'user-agent': IPHONE });
  await ada.page.getByRole('link', { name: 'Your account' }).click();
  await ada.page
    .locator('[type=file]')
    .setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: PORTRAIT });
  await ada.shows('Zoom');
  await shoot(ada, 'crop');
  await ada.click('Save picture');
  await ada.shows('Change picture');
  await shoot(ada, 'account');

  await ada.page.getByLabel('New password', { exact: true }).fill('short');
  await ada.click('Change password');
  await shoot(ada, 'password-refused');
  await ada.click('Delete account');
  await ada.page.getByRole('dialog').getByLabel('Current password').fill('wrong');
  await ada.click('Delete for good');
  await ada.shows('That is not your password.');
  await shoot(ada, 'deleting');

  await fleet.tenant.rest('revokeUser', { identity: 'ada' });
  await ada.shows('You are signed out');
  await shoot(ada, 'signed-out');
  await ada.click('OK');
  await ada.click('Sign up');
  await ada.page.getByLabel('Password').fill('short');
  await ada.click('Create account');
  await shoot(ada, 'sign-up-refused');
}
