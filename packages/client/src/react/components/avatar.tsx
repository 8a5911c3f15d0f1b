import { Phone } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { useCallUi } from '../context.js';
import { Domain } from './names.js';

/** Firefox has `Intl.Segmenter` from version 125. Without it, an initial is one code point. */
const graphemes = typeof Intl.Segmenter === 'function' ? new Intl.Segmenter() : undefined;

function firstLetter(word: string): string {
  const letters = word.replace(/^[\p{P}\p{Sm}]+(?=.)/u, '');
  return graphemes?.segment(letters).containing(0)?.segment ?? Array.from(letters)[0] ?? '';
}

function initialsOf(name: string): string {
  // Two Arabic letters would join, and read as a word.
  const between = /\p{Script=Arabic}/u.test(name) ? '\u200c' : '';
  return name.trim().split(/\s+/).slice(0, 2).map(firstLetter).join(between).toUpperCase();
}

/** A hue derived from the name, so that a person has the same colour everywhere. */
export function hueOf(name: string): CSSProperties {
  const hue = Array.from(name).reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7);
  return { '--crl-hue': hue } as CSSProperties;
}

/** A picture is named by its id and never by a URL, so that nobody can make the page contact another host. */
function pictureUrl(deployment: string | undefined, picture: string | undefined): string | undefined {
  if (deployment === undefined || !picture || !/^[\w-]+$/.test(picture)) return undefined;
  return `${deployment.replace(/\/+$/, '')}/v1/pictures/${picture}`;
}

export function Avatar({
  name,
  picture,
  size = 'small',
}: {
  name: string;
  /** A person's `picture`. The initials show until it has loaded, and if it cannot. */
  picture?: string | undefined;
  size?: 'small' | 'large';
}): ReactNode {
  const src = pictureUrl(useCallUi().url, picture);
  const [broken, setBroken] = useState<string>();
  return (
    <span className="crl-avatar" data-size={size} style={hueOf(name)} aria-hidden>
      {/^\+\d+$/.test(name) ? <Phone size="42%" /> : initialsOf(name)}
      {src && src !== broken && <img src={src} alt="" draggable={false} onError={() => setBroken(src)} />}
    </span>
  );
}

/** A row of a list: an avatar, a name with a line below it, and buttons. */
export function PersonRow({
  name,
  picture,
  domain,
  detail,
  children,
}: {
  name: string;
  picture?: string | undefined;
  domain?: string | null | undefined;
  detail?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="crl-row">
      <Avatar name={name} picture={picture} />
      <span className="crl-who">
        <bdi>{name}</bdi>
        <Domain of={domain} />
        {detail && <small>{detail}</small>}
      </span>
      {children}
    </li>
  );
}
