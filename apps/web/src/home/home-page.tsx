import type { CarillonClient, Status } from '@carillon/client';
import {
  fullName,
  IconButton,
  PeopleSearch,
  Problem,
  useAction,
  useChanges,
  useLoaded,
} from '@carillon/client/react';
import { Gauge, LogOut, PhoneIcon, Video } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { account } from '../account/account.ts';
import { AccountLink } from '../account/account-route.tsx';
import { PushCard } from '../push/push-card.tsx';
import { text } from '../text.ts';
import { Page } from '../ui/page.tsx';
import { navigate } from '../ui/router.ts';
import { Channels } from './channels.tsx';
import { DialButton } from './dial-button.tsx';
import { JoinByLink } from './join-by-link.tsx';
import { LiveCalls } from './live-calls.tsx';
import { RecentCalls } from './recent-calls.tsx';
import './home.css';

const STATUSES: Status[] = ['online', 'away', 'dnd'];

/** The home page of someone who is signed in. */
export function HomePage({ client }: { client: CarillonClient }): ReactNode {
  const { user, liveCalls, state } = useChanges(client);
  const { error, run } = useAction();
  const joining = useAction(text.joinErrors);
  const [created, setCreated] = useState(0);
  // Reload history and channels when a call starts or ends, a channel is created, or the client reconnects.
  const revision = `${liveCalls.map(({ id }) => id).join()} ${created} ${state}`;
  const channels = useLoaded(useCallback(() => client.directory.channels({ limit: 200 }), [client, revision]))
    .value?.channels;

  function startMeeting(): void {
    run(async () => {
      const { meetingCode } = await client.directory.createChannel(text.meeting, [], { guests: true });
      navigate(`/m/${meetingCode}`);
    });
  }

  const controls = (
    <div className="crl-row">
      {user.admin && (
        <IconButton icon={Gauge} label={text.console} tone="quiet" onClick={() => navigate('/console')} />
      )}
      <select
        className="status"
        aria-label={text.status}
        value={user.status}
        onChange={({ target }) => run(() => client.updateProfile({ status: target.value as Status }))}
      >
        {STATUSES.map((status) => (
          <option key={status} value={status}>
            {text.presence[status]}
          </option>
        ))}
      </select>
      <IconButton
        icon={LogOut}
        label={text.signOut}
        tone="quiet"
        onClick={() => run(() => account.signOut())}
      />
      <AccountLink user={user} />
    </div>
  );

  return (
    <Page aside={controls} top>
      <div className="greeting">
        <h1>{text.hello(user.name)}</h1>
        {client.dials && <DialButton client={client} />}
        {client.federated && <JoinByLink />}
        <button className="crl-button" data-tone="on" onClick={startMeeting}>
          <Video size={20} aria-hidden /> {text.startMeeting}
        </button>
      </div>
      <Problem>{state === 'reconnecting' ? text.offline : (error ?? joining.error)}</Problem>
      <LiveCalls client={client} channels={channels} run={joining.run} />
      <div className="columns">
        <section className="card">
          <div className="crl-heading">
            <h2>{text.people}</h2>
          </div>
          <PeopleSearch
            client={client}
            suggestions={6}
            actions={(person) => (
              <>
                <IconButton
                  icon={PhoneIcon}
                  label={text.call(fullName(person))}
                  onClick={() => run(() => client.inviteToCall(person, 'voice'))}
                />
                <IconButton
                  icon={Video}
                  label={text.videoCall(fullName(person))}
                  onClick={() => run(() => client.inviteToCall(person, 'video'))}
                />
              </>
            )}
          />
        </section>
        <RecentCalls client={client} revision={revision} run={run} />
        <Channels
          client={client}
          channels={channels}
          run={joining.run}
          onCreated={() => setCreated(created + 1)}
        />
      </div>
      <PushCard client={client} />
    </Page>
  );
}
