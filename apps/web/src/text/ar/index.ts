// Arabic. Model-translated from the English text, and not checked by a native speaker.
import type { Translation } from '../english.ts';
import { accountText } from './account.ts';
import { callText } from './call.ts';
import { channelText } from './channels.ts';
import { errorText } from './errors.ts';
import { pageText } from './pages.ts';
import { toolText } from './tools.ts';
import { webinarText } from './webinars.ts';

export const translation: Translation = {
  ...accountText,
  ...callText,
  ...channelText,
  ...errorText,
  ...pageText,
  ...toolText,
  ...webinarText,
};
