import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { keyboardFaults, overflowFaults } from '../support/page-faults.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, addMembersWithoutMedia, newMeeting } from '../support/web-app.ts';

const PHONE = { width: 360, height: 740 };

let fleet: SharedFleet;
let browser: Browser;
beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

async function speakerOf(locale: string, viewport = PHONE) {
  return new Participant(await Participant.newPage(browser, { tone: 400 }, viewport, locale));
}

const languageOf = ({ page }: Participant) =>
  page.evaluate(() => `${document.documentElement.lang} ${document.documentElement.dir}`);

test.for([
  ['de-AT', 'de ltr', 'Meeting starten', 'Sprachmodell'],
  ['es-MX', 'es ltr', 'Iniciar una reunión', 'modelo de lenguaje'],
  ['fr', 'fr ltr', 'Démarrer une réunion', 'modèle de langage'],
  ['ar-EG', 'ar rtl', 'بدء اجتماع', 'نموذج لغوي'],
] as const)(
  'a browser for %s gets that language, labelled as model-translated',
  async ([locale, language, start, label]) => {
    const ada = await speakerOf(locale);
    await ada.page.goto(fleet.origins[0]!);
    await ada.shows(start);
    await ada.shows(label);
    expect([await languageOf(ada), ...(await overflowFaults(ada)), ...ada.faults]).toEqual([language]);
  },
);

test('a chosen language applies at once in every tab, keeps what was typed, and is remembered', async () => {
  const ada = await speakerOf('ja');
  const tab = new Participant(await ada.page.context().newPage());
  await Promise.all([ada, tab].map(({ page }) => page.goto(fleet.origins[0]!)));
  await ada.page.getByLabel('Your name').fill('Ada');
  await ada.page.getByLabel('Language').selectOption('Deutsch');
  expect(await ada.page.getByLabel('Ihr Name').inputValue()).toBe('Ada');
  await tab.shows('Meeting starten');
  await ada.page.reload();
  await ada.page.getByLabel('Sprache').selectOption({ label: 'Sprache des Browsers' });
  await tab.shows('Start a meeting');
});

test('a language that cannot be loaded leaves English, and says so', async () => {
  const ada = await speakerOf('fr');
  await ada.page.route('**/assets/fr-*.js', (route) => route.abort());
  await ada.page.goto(fleet.origins[0]!);
  await ada.shows('That language could not be loaded.');
  await ada.shows('Start a meeting');
  expect(await languageOf(ada)).toMatch(/^en/);
});

test('a call in Arabic is mirrored, and works by keyboard', async () => {
  const { link, channelId } = await newMeeting(fleet);
  const ada = await speakerOf('ar', { width: 1100, height: 700 });
  const { page } = ada;
  await page.goto(link);
  await page.getByLabel('اسمك').fill('ليلى');
  await page.keyboard.press('Enter');
  await ada.click('الأشخاص');
  await addMembersWithoutMedia(fleet, channelId, ['Ben']);
  await ada.shows('في المكالمة (2)');
  const leftOf = async (name: string) =>
    (await page.getByRole('button', { name, exact: true }).boundingBox())!.x;
  expect(await leftOf('إغلاق')).toBeLessThan(100);
  expect(await leftOf('مغادرة')).toBeLessThan(await leftOf('كتم الميكروفون'));
  expect([...(await accessibilityFaults(ada)), ...(await keyboardFaults(ada))]).toEqual([]);
  await ada.click('المزيد');
  expect(await page.getByRole('menu').getAttribute('dir')).toBe('rtl');
  expect([...(await keyboardFaults(ada)), ...ada.faults]).toEqual([]);
});
