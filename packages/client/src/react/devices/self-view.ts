import type { Feed } from '../../media/feeds.js';
import { useSwitch } from './choices.js';

/** The feeds without this device's camera, if the user has hidden their own picture. */
export function useShownFeeds(feeds: readonly Feed[]): readonly Feed[] {
  return useSwitch('selfView') ? feeds : feeds.filter(({ local, purpose }) => !local || purpose === 'screen');
}
