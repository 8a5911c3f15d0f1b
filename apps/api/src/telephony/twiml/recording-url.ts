export function recordingUrl(publicUrl: string, accountSid: string, sid: string): string {
  return `${publicUrl}/2010-04-01/Accounts/${accountSid}/Recordings/${sid}`;
}

/**
 * Returns the sid if `url` is one of the account's recordings. A voice node reads that through NATS, with no
 * credentials.
 */
export function recordingSidIn(url: string, publicUrl: string, accountSid: string): string | undefined {
  const { origin, pathname } = new URL(url);
  const sid = /\/(RE[\da-f]{32})(\.wav|\.mp3)?$/.exec(pathname)?.[1];
  return sid && (origin + pathname).startsWith(recordingUrl(publicUrl, accountSid, sid)) ? sid : undefined;
}
