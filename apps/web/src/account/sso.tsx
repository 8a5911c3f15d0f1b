// Single sign-on: the redirect to the identity provider, and the page that the provider redirects back to.
import { isError } from '@carillon/client';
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

/** Resolves with the reason, if the sign-in is refused. */
async function finish(): Promise<string | undefined> {
  const saved = sessionStorage.getItem(KEY);
  if (!saved) return 'not_started';
  sessionStorage.removeItem(KEY);
  const { ticket, path } = JSON.parse(saved) as { ticket: string; path: string };
  try {
    await account.signIn(await visitors.finishSso(ticket, location.search));
  } catch (error) {
    if (isError(error, 'disconnected', 'rate_limited')) throw error;
    return (isError(error, 'unauthenticated') && error.details?.reason) || 'incomplete';
  }
  navigate(path, 'replaceState');
  return undefined;
}

/** An authorisation code can be used only once, and signing in remounts this page. */
let finishing: Promise<string | undefined> | undefined;
const finishOnce = (): Promise<string | undefined> => (finishing ??= finish());

export function SsoReturn(): ReactNode {
  const { value: reason, error } = useLoaded(finishOnce);
  const refusals: Record<string, string | undefined> = text.ssoRefusals;
  const problem = reason ? (refusals[reason] ?? text.ssoRefusals.incomplete) : error;
  return (
    <Page>
      {problem ? (
        <div className="card">
          <h1>{text.notSignedIn}</h1>
          <Problem>{problem}</Problem>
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
