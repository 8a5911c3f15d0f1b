import type { CarillonClient } from '@carillon/client';
import { Modal, useChanges } from '@carillon/client/react';
import { lazy, type ReactNode, Suspense } from 'react';
import { account } from './account/account.ts';
import { AccountRoute } from './account/account-route.tsx';
import { SignedOutNotice } from './account/signed-out-notice.tsx';
import { SsoReturn } from './account/sso.tsx';
import { BridgedCall } from './call/bridged-call.tsx';
import { CallLayer } from './call/call-layer.tsx';
import { useIntents } from './call/use-intents.ts';
import { HomePage } from './home/home-page.tsx';
import { Welcome } from './home/welcome.tsx';
import { MeetingPage } from './meeting/meeting-page.tsx';
import { text } from './text.ts';
import { Page } from './ui/page.tsx';
import { usePath } from './ui/router.ts';

const Console = lazy(async () => ({ default: (await import('./console/console.tsx')).Console }));

const waiting = (
  <Page>
    <p role="status">{text.connecting}</p>
  </Page>
);

const canCall = typeof RTCPeerConnection === 'function';
const worksWithoutCalls = (path: string): boolean =>
  ['account', 'console', 'sso'].includes(path.split('/')[1] ?? '');

const noWebRtc = (
  <Page>
    <div className="card no-calls">
      <h1>{text.noWebRtc}</h1>
      <p>{text.noWebRtcAdvice}</p>
    </div>
  </Page>
);

function pageAt(path: string, client: CarillonClient | undefined): ReactNode {
  const [, section, ...rest] = path.split('/');
  if (section === 'm' && rest[0]) return <MeetingPage key={rest[0]} address={rest[0]} client={client} />;
  if (section === 'sso') return <SsoReturn />;
  if (!client) return <Welcome signInFirst={section === 'console'} />;
  if (section === 'account') return <AccountRoute client={client} />;
  if (section !== 'console') return <HomePage client={client} />;
  return (
    <Suspense fallback={waiting}>
      <Console admin={client.user.admin} path={rest} />
    </Suspense>
  );
}

export function App(): ReactNode {
  const path = usePath();
  const { client, loading } = useChanges(account);
  const { ready, bridged, error, clear } = useIntents(loading ? null : client);
  if (!canCall && !worksWithoutCalls(path)) return noWebRtc;
  if (bridged) return <BridgedCall call={bridged} onDone={clear} />;
  if (loading || !ready) return waiting;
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
