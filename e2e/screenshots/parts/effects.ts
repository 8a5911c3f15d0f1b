import { newMeeting } from '../../support/web-app.ts';
import type { Setting } from '../setting.ts';

/** Backgrounds and noise suppression, in the preview and in a call. */
export default async function effects({ fleet, person, shoot }: Setting) {
  const ada = await person();
  const { page } = ada;
  const closeDialog = () => page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await page.goto((await newMeeting(fleet)).link);
  await ada.click('Backgrounds and effects');
  await ada.click('Study');
  await page.getByRole('dialog').getByLabel('Your camera').waitFor();
  await shoot(ada, 'choosing');
  await ada.click('Hills');
  await closeDialog();
  await shoot(ada, 'preview');

  await page.getByLabel('Your name').fill('Ada');
  await ada.click('Join');
  await ada.choose('More', 'Backgrounds and effects');
  const file = page.locator('input[type=file]');
  await file.setInputFiles({ name: 'own.png', mimeType: 'image/png', buffer: await page.screenshot() });
  await page.getByRole('button', { name: 'Your picture', exact: true }).waitFor();
  await file.setInputFiles({ name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('text') });
  await page.context().route('**/noise-*.wasm', (route) => route.abort());
  await page.getByRole('switch', { name: 'Noise suppression' }).click();
  await ada.click('Sea at dusk');
  await shoot(ada, 'bad-file');
  await closeDialog();
  await page.workers().at(-1)!.evaluate("void setTimeout(() => { throw new Error('Crash'); })");
  await ada.shows('your camera was turned off');
  await shoot(ada, 'failed');
}
