// A local meeting's path is /m/<code>, and a remote one's is /m/<code>@<domain>.
import { BASE_URL } from '../base-url.ts';

export interface MeetingAddress {
  code: string;
  domain: string | null;
}

export function readAddress(text: string): MeetingAddress {
  const [code = '', domain] = text.replaceAll(/%40/g, '@').split('@');
  return { code, domain: domain ? domain.toLowerCase() : null };
}

/** `URL.canParse` is newer than the oldest Safari that is supported. */
function parseHost(host: string): string | undefined {
  try {
    return new URL(`https://${host}`).host;
  } catch {
    return undefined;
  }
}

/** The path in this app for a pasted meeting link. The link may have a base path before /m/. */
export function pathOfLink(link: string): string | undefined {
  const [, host = '', address] =
    /^(?:https?:\/\/)?([^\s/]+)(?:\/[^\s/?#]+)*\/m\/([^\s/?#]+)/i.exec(link.trim()) ?? [];
  const linkHost = parseHost(host);
  if (!address || !linkHost) return undefined;
  const { code, domain } = readAddress(address);
  const home = domain ?? linkHost;
  return home === location.host ? `/m/${code}` : `/m/${code}@${home}`;
}

/** The link to share. It points to the meeting's own deployment, where anyone can open it. */
export function linkTo({ code, domain }: MeetingAddress): string {
  return `${domain ? `${location.protocol}//${domain}` : BASE_URL}/m/${code}`;
}
