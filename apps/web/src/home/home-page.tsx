import type { CarillonClient, DefaultRole } from '@carillon/client';
import { fullName, IconButton, PeopleSearch, Problem, useAction, useChanges } from '@carillon/client/react';
import { CalendarPlus, PhoneIcon, Presentation, Video } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { PlanMeetingDialog } from '../channels/dialogs.tsx';
import { PushCard } from '../push/push-card.tsx';
import { text } from '../text.ts';
import { Heading } from '../ui/heading.tsx';
import { navigate } from '../ui/router.ts';
import { Channels, PlannedMeetings } from './channels.tsx';
import { DialButton } from './dial-button.tsx';
import { JoinByLink } from './join-by-link.tsx';
import { RecentCalls } from './recent-calls.tsx';

function People({ client }: { client: CarillonClient }): ReactNode {
  const { error, run } = useAction();
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.people}</h2>
      </div>
      <Problem>{error}</Problem>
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
  );
}

/** The home page of someone who is signed in. */
export function HomePage({ client }: { client: CarillonClient }): ReactNode {
  const { user } = useChanges(client);
  const { busy, error, run } = useAction();
  const [planning, setPlanning] = useState(false);

  function start(name: string, defaultRole?: DefaultRole): void {
    run(async () => {
      const { meetingCode } = await client.directory.createChannel(name, [], { guests: true, defaultRole });
      navigate(`/m/${meetingCode}`);
    });
  }

  return (
    <>
      <div className="title-row">
        <Heading title={text.homePage}>{text.hello(user.name)}</Heading>
        <div className="actions">
          <button className="crl-button" data-tone="on" disabled={busy} onClick={() => start(text.meeting)}>
            <Video size={20} aria-hidden /> {text.startMeeting}
          </button>
          <button className="crl-button" onClick={() => setPlanning(true)}>
            <CalendarPlus size={20} aria-hidden /> {text.planMeeting}
          </button>
          <button className="crl-button" disabled={busy} onClick={() => start(text.webinar, 'viewer')}>
            <Presentation size={20} aria-hidden /> {text.startWebinar}
          </button>
          <JoinByLink federated={client.federated} />
          {client.dials && <DialButton client={client} />}
        </div>
      </div>
      <Problem>{error}</Problem>
      <div className="columns">
        <div className="stack">
          <PlannedMeetings client={client} />
          <Channels client={client} />
        </div>
        <People client={client} />
        <RecentCalls client={client} />
      </div>
      <PushCard client={client} />
      {planning && <PlanMeetingDialog client={client} onClose={() => setPlanning(false)} />}
    </>
  );
}
