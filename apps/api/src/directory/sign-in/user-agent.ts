import Bowser from 'bowser';

const LONGEST_HEADER = 512;
/** Bowser names an unknown browser by the header's own text. */
const PLAIN_NAME = /^[\w .-]{1,40}$/;

function plain(name: string | undefined): string | null {
  return name && PLAIN_NAME.test(name) ? name : null;
}

/** All that is kept of a `User-Agent`: enough for its user to tell their devices apart. */
export function browserOf(userAgent: string | undefined): { browser: string | null; system: string | null } {
  if (!userAgent) return { browser: null, system: null };
  const { browser, os } = Bowser.parse(userAgent.slice(0, LONGEST_HEADER));
  return { browser: plain(browser.name), system: plain(os.name) };
}
