// Single sign-on: the redirect to the identity provider, and the page that the provider redirects back to.
import { Problem, useLoaded } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';
import { Page } from '../ui/page.tsx';
import { currentPath, navigate } from '../ui/router.ts';
import { account, visitors } from './account.ts';

const KEY = 'carillon.sso';

/**
 * The ticket is kept in this tab's `sessionStorage`, so a sign-in that began elsewhere cannot finish here (login CSRF).
 */
export async function redirectToProvider(): Promise<void> {
  const { url, ticket } = await visitors.startSso();
  sessionStorage.setItem(KEY, JSON.stringify({ ticket, path: currentPath() }));
  location.assign(url);
}

async function finish(): Promise<void> {
  const saved = sessionStorage.getItem(KEY);
  if (!saved) throw new Error(text.ssoNotStarted);
  sessionStorage.removeItem(KEY);
  const { ticket, path } = JSON.parse(saved) as { ticket: string; path: string };
  const admission = await visitors.finishSso(ticket, location.search).catch((cause: Error) => {
    throw new Error(cause.message, { cause });
  });
  await account.signIn(admission);
  navigate(path, 'replaceState');
}

/** An authorisation code can be used only once, and signing in remounts this page. */
let finishing: Promise<void> | undefined;
const finishOnce = (): Promise<void> => (finishing ??= finish());

export function SsoReturn(): ReactNode {
  const { error } = useLoaded(finishOnce);
  return (
    <Page>
      {error ? (
        <div className="card">
          <h2>{text.notSignedIn}</h2>
          <Problem>{error}</Problem>
          <Link className="crl-button" href="/">
            {text.goHome}
          </Link>
        </div>
      ) : (
        <p role="status">{text.signingIn}</p>
      )}
    </Page>
  );
}
