import type { ReactNode } from 'react';
import { Avatar, hueOf } from '../components/avatar.js';

export interface StatusViewProps {
  /** Whose avatar to show. */
  name: string | undefined;
  picture?: string | undefined;
  title: string;
  detail?: string | undefined;
  /** Animates circles around the avatar. */
  ringing?: boolean;
  children?: ReactNode;
}

/** A centred avatar and message, for a screen that has no tiles. */
export function StatusView({
  name,
  picture,
  title,
  detail,
  ringing = false,
  children,
}: StatusViewProps): ReactNode {
  return (
    <div className="crl-hero" style={hueOf(name ?? '')}>
      {name && (
        <span className="crl-halo" data-ringing={ringing}>
          <Avatar name={name} picture={picture} size="large" />
        </span>
      )}
      <h2 dir="auto">{title}</h2>
      {detail && <p className="crl-faint">{detail}</p>}
      {children}
    </div>
  );
}
