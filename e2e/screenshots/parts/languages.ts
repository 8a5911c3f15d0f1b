import { loadText, selectLanguage } from '../../../apps/web/src/text/languages.ts';
import { addMembersWithoutMedia, newMeeting } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

/** Arabic runs the other way, and the others have longer labels than English. */
export default async function languages({ fleet, person, shoot }: Setting) {
  for (const locale of ['ar', 'de', 'fr', 'es']) {
    const text = await loadText(selectLanguage('', [locale]));
    const ada = await person({ locale });
    const { page } = ada;
    const take = (name: string) => shoot(ada, `${locale}-${name}`);
    const fill = (label: string, value: string) => page.getByLabel(label, { exact: true }).fill(value);

    await page.goto(fleet.origins[0]!);
    await ada.click(text.signIn);
    await ada.click(text.signUp);
    await fill(text.username, `ada-${locale}`);
    await fill(text.displayName, locale === 'ar' ? 'ليلى حداد' : 'Ada Lovelace');
    await fill(text.password, 'correct horse');
    await ada.click(text.createAccount);
    await ada.click(text.planMeeting);
    await fill(text.planTitle, locale === 'ar' ? 'مراجعة التصميم' : 'Design');
    await ada.click(text.createPlan);
    await ada.shows(text.planLinkHint);
    await take('meeting');
    await page.getByRole('link', { name: text.accountTitle }).click();
    await ada.shows(text.sessionThisOne);
    await take('account');
    await page.getByRole('link', { name: text.homePage }).click();
    await take('home');

    const { link, channelId } = await newMeeting(fleet);
    await page.goto(link);
    await take('preview');
    await ada.click(text.join);
    await ada.click(text.people);
    const [other] = await addMembersWithoutMedia(fleet, channelId, NAMES.slice(0, 2));
    await take('people');
    await ada.click(text.chat);
    await other!.rpc('calls.say', { call_id: other!.callId, text: 'See https://example.com/plan, please.' });
    await ada.click(text.share);
    await take('chat');
    await ada.click(text.close);
    await ada.click(text.more);
    await take('menu');
    await page.context().close();
  }
}
