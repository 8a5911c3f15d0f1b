import { addMembersWithoutMedia, newWebinar, signUp } from '../../support/web-app.ts';
import { NAMES } from '../names.ts';
import type { Setting } from '../setting.ts';

const QUESTIONS = [
  'Will the slides be shared afterwards?',
  'How does this work for teams that are spread over several time zones?',
  'هل ستكون هناك جلسة أخرى؟',
];

/** A webinar as its host and a viewer see it. */
export default async function webinar({ fleet, person, shoot }: Setting) {
  const [ada, ben] = [await person(), await person()];
  await ada.page.goto(fleet.origins[0]!);
  await shoot(ada, 'start');
  const { link, channelId } = await newWebinar(ada, fleet, 'Ada');
  await ben.page.goto(link);
  await ben.page.getByLabel('Your name').fill('Ben');
  await shoot(ben, 'link');
  await ben.click('Join');
  await ben.page.getByRole('button', { name: 'People', exact: true }).waitFor();
  await shoot(ben, 'waiting');

  await ada.click('Join');
  const crowd = await addMembersWithoutMedia(fleet, channelId, NAMES.slice(2));
  const call_id = crowd[0]!.callId;
  for (const wire of crowd.slice(3, 5)) await wire.rpc('calls.raise_hand', { call_id });
  for (const [index, text] of QUESTIONS.entries()) {
    const { question } = await crowd[index]!.rpc('questions.ask', { call_id, text, anonymous: index === 1 });
    for (const wire of crowd.slice(index * 4))
      await wire.rpc('questions.vote', { call_id, question_id: question.id });
  }
  const applaud = () =>
    Promise.all(
      crowd.map((wire, index) => wire.rpc('calls.react', { call_id, reaction: index % 4 ? '👏' : '🎉' })),
    );
  await ada.click('See who');
  await shoot(ada, 'audience');
  await ada.click('Questions');
  await shoot(ada, 'questions');
  await applaud();
  await shoot(ben, 'watching');

  const cy = await person({ locale: 'ar' });
  await cy.page.goto(link);
  await cy.page.getByRole('textbox').fill('سامي');
  await cy.click('انضمام');
  await cy.click('الأسئلة');
  await shoot(cy, 'questions-arabic');
  await cy.close();

  const di = await signUp(await person(), fleet, 'Di');
  await shoot(di, 'home');
}
