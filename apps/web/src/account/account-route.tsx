// All of the Account page that is in the first load: the way to it, and its loader.
import type { CarillonClient, Profile } from '@carillon/client';
import { Avatar, Problem, useLoaded } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';
import { Page } from '../ui/page.tsx';

export function AccountLink({ user }: { user: Profile }): ReactNode {
  return (
    <Link
      className="crl-button crl-round"
      data-tone="quiet"
      href="/account"
      aria-label={text.accountTitle}
      title={text.accountTitle}
    >
      <Avatar name={user.name} picture={user.picture} />
    </Link>
  );
}

const loadPage = (): Promise<typeof import('./page/account-page.tsx')> => import('./page/account-page.tsx');

export function AccountRoute({ client }: { client: CarillonClient }): ReactNode {
  const { value, error } = useLoaded(loadPage);
  if (value) return <value.AccountPage client={client} />;
  return (
    <Page>
      {error && (
        <>
          <Problem>{text.accountNotLoaded}</Problem>
          {/* A browser may remember a failed import until the page is loaded again. */}
          <button className="crl-button" onClick={() => location.reload()}>
            {text.accountTryAgain}
          </button>
        </>
      )}
    </Page>
  );
}
