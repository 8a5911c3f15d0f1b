import { Phone } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { Domain } from './names.js';

/** Firefox has `Intl.Segmenter` from version 125. Without it, an initial is one code point. */
const graphemes = typeof Intl.Segmenter === 'function' ? new Intl.Segmenter() : undefined;

function firstLetter(word: string): string {
  const letters = word.replace(/^[\p{P}\p{Sm}]+(?=.)/u, '');
  return graphemes?.segment(letters).containing(0)?.segment ?? Array.from(letters)[0] ?? '';
}

function initialsOf(name: string): string {
  return name.trim().split(/\s+/).slice(0, 2).map(firstLetter).join('').toUpperCase();
}

/** A hue derived from the name, so that a person has the same colour everywhere. */
export function hueOf(name: string): CSSProperties {
  const hue = Array.from(name).reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7);
  return { '--crl-hue': hue } as CSSProperties;
}

export function Avatar({ name, size = 'small' }: { name: string; size?: 'small' | 'large' }): ReactNode {
  return (
    <span className="crl-avatar" data-size={size} style={hueOf(name)} aria-hidden>
      {/^\+\d+$/.test(name) ? <Phone size="42%" /> : initialsOf(name)}
    </span>
  );
}

/** A row of a list: an avatar, a name with a line below it, and buttons. */
export function PersonRow({
  name,
  domain,
  detail,
  children,
}: {
  name: string;
  domain?: string | null | undefined;
  detail?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="crl-row">
      <Avatar name={name} />
      <span className="crl-who">
        <bdi>{name}</bdi>
        <Domain of={domain} />
        {detail && <small>{detail}</small>}
      </span>
      {children}
    </li>
  );
}
