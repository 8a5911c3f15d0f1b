import type { Profile } from '@carillon/client';
import { Avatar } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';

export function AccountLink({ user }: { user: Profile }): ReactNode {
  return (
    <Link className="crl-button crl-round" data-tone="quiet" href="/account" title={text.accountTitle}>
      <Avatar name={user.name} picture={user.picture} />
      <span className="crl-unseen">{text.accountTitle}</span>
    </Link>
  );
}
