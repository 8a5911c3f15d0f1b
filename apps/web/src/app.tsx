import type { CarillonClient } from '@carillon/client';
import { Modal, useChanges } from '@carillon/client/react';
import { lazy, type ReactNode } from 'react';
import { account } from './account/account.ts';
import { SignedOutNotice } from './account/signed-out-notice.tsx';
import { SsoReturn } from './account/sso.tsx';
import { BridgedCall } from './call/bridged-call.tsx';
import { CallLayer } from './call/call-layer.tsx';
import { useIntents } from './call/use-intents.ts';
import { Welcome } from './home/welcome.tsx';
import { MeetingPage } from './meeting/meeting-page.tsx';
import { text } from './text.ts';
import { LazyPart } from './ui/lazy-part.tsx';
import { Page } from './ui/page.tsx';
import { usePath } from './ui/router.ts';

const Console = lazy(async () => ({ default: (await import('./console/console.tsx')).Console }));
const UserPages = lazy(async () => ({ default: (await import('./home/user-pages.tsx')).UserPages }));

/** Someone who opens one of these wants to sign in, and not to meet as a guest. */
const FOR_USERS = ['account', 'console', 'channels', 'history'];

function Waiting(): ReactNode {
  return (
    <Page>
      <p role="status">{text.connecting}</p>
    </Page>
  );
}

const canCall = typeof RTCPeerConnection === 'function';
const worksWithoutCalls = (path: string): boolean =>
  ['account', 'console', 'sso'].includes(path.split('/')[1] ?? '');

function NoWebRtc(): ReactNode {
  return (
    <Page>
      <div className="card no-calls">
        <h1>{text.noWebRtc}</h1>
        <p>{text.noWebRtcAdvice}</p>
      </div>
    </Page>
  );
}

function pageAt(path: string, client: CarillonClient | undefined): ReactNode {
  const [, section = '', ...rest] = path.split('/');
  if (section === 'm' && rest[0]) return <MeetingPage key={rest[0]} address={rest[0]} client={client} />;
  if (section === 'sso') return <SsoReturn />;
  if (!client) return <Welcome signInFirst={FOR_USERS.includes(section)} />;
  if (section === 'console')
    return (
      <LazyPart key="console" fallback={<Waiting />}>
        <Console admin={client.user.admin} path={rest} />
      </LazyPart>
    );
  return (
    <LazyPart fallback={<Waiting />}>
      <UserPages client={client} section={section} id={rest[0]} />
    </LazyPart>
  );
}

export function App(): ReactNode {
  const path = usePath();
  const { client, loading } = useChanges(account);
  const { ready, bridged, error, clear } = useIntents(loading ? null : client);
  if (!canCall && !worksWithoutCalls(path)) return <NoWebRtc />;
  if (bridged) return <BridgedCall call={bridged} onDone={clear} />;
  if (loading || !ready) return <Waiting />;
  const page = pageAt(path, client);
  return (
    <>
      {client ? <CallLayer client={client}>{page}</CallLayer> : page}
      <SignedOutNotice />
      {error && (
        <Modal title={text.notConnected} onClose={clear}>
          <p>{error}</p>
        </Modal>
      )}
    </>
  );
}
