import { linkifyit } from 'linkify-it';

export interface Link {
  start: number;
  end: number;
  href: string;
  /** As typed, unless that would hide the host that it leads to. */
  label: string;
}

const finder = linkifyit({ fuzzyLink: false, fuzzyEmail: false, urlAuth: true })
  .add('ftp:', null)
  .add('mailto:', null)
  .add('//', null)
  .add('www.', {
    validate: (text, at, self) => Math.max(0, self.testSchemaAt(`//${text.slice(at)}`, 'http:', 0) - 2),
  });

/** Treated as spaces: invisible characters, and the ways in which Chinese and Japanese run up to an address. */
const SEPARATORS = /[\p{Bidi_Control}\u200b\u2060\ufeff、。，；！？]|[\u3040-\u9fff](?=https?:|www\.)/giu;

function check(typed: string): Pick<Link, 'href' | 'label'> | undefined {
  const address = /^www\./i.test(typed) ? `https://${typed}` : typed;
  const [, authority = '', rest = ''] = /^https?:\/\/([^/?#]+)(.*)$/is.exec(address) ?? [];
  // In https://bank.example@other.example, the part that looks like the host is a user name.
  if (!authority || authority.includes('@')) return undefined;
  try {
    const { href, origin, hostname } = new URL(address);
    // Look-alike letters become Punycode here, and a number becomes a dotted address.
    const isAsTyped =
      authority.replace(/:\d+$/, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase()) === hostname;
    return { href, label: isAsTyped ? typed : origin + rest };
  } catch {
    // The browser could not open it either.
    return undefined;
  }
}

/** The http and https addresses in a text, in order. */
export function findLinks(text: string): Link[] {
  return (finder.match(text.replace(SEPARATORS, ' ')) ?? []).flatMap(({ index, lastIndex, raw }) => {
    const link = check(raw);
    return link && text[index - 1] !== '@' ? { start: index, end: lastIndex, ...link } : [];
  });
}
