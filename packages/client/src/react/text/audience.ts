import { own } from './flow.js';

/** A `count` that is a string has been formatted for the locale. */
export const audienceText = {
  audience: (count: string): string => `Audience (${count})`,
  watching: (count: string): string => `${count} watching`,
  handsRaised: (count: string): string => `Raised hands: ${count}`,
  audienceRaisedHands: 'Hands are raised in the audience.',
  seeHands: 'See who',
  findViewer: 'Find a viewer',
  moreViewers: 'Show more',
  bringOnStage: 'Bring on stage',
  moveToAudience: 'Move to audience',
  nowOnStage: 'You are now on stage.',
  nowInAudience: 'You were moved to the audience.',
  movedToAudience: (name: string): string => `${own(name)} moved to the audience.`,
  nobodyOnStage: 'Nobody is on stage yet',
  nobodyOnStageDetail: 'Stay on this page, and it starts by itself. Nobody can see or hear you.',
};
