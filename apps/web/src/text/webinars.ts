export const webinarText = {
  webinar: 'Webinar',
  startWebinar: 'Start a webinar',
  webinarChoice: 'Webinar: others join to watch',
  webinarHint: 'Only hosts, and those whom they bring on stage, are seen and heard.',
  webinarFromNextCall: 'A change applies from the next call.',
  webinarLive: 'This webinar has started.',
  youHostWebinar: 'You host this webinar. Others who open its link join to watch.',
};
