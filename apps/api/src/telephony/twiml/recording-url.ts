export function recordingUrl(publicUrl: string, accountSid: string, sid: string): string {
  return `${publicUrl}/2010-04-01/Accounts/${accountSid}/Recordings/${sid}`;
}

/** The recording of the account's that a URL names. A voice node reads it from the store, and needs no credentials. */
export function recordingSidIn(url: string, publicUrl: string, accountSid: string): string | undefined {
  const { origin, pathname } = new URL(url);
  const sid = /\/(RE[\da-f]{32})(\.wav|\.mp3)?$/.exec(pathname)?.[1];
  return sid && (origin + pathname).startsWith(recordingUrl(publicUrl, accountSid, sid)) ? sid : undefined;
}
