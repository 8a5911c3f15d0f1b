import type { CallType, CarillonClient, ChannelSummary } from '@carillon/client';
import { fullName, useChanges } from '@carillon/client/react';
import { Phone, Video } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { Heading } from '../ui/heading.tsx';
import { Link } from '../ui/link.tsx';
import { ListStatus } from '../ui/list-status.tsx';
import { linkTo } from '../ui/meeting-address.ts';
import { isLive, nameOf, targetOf } from './call-target.ts';
import { StartCallDialog } from './dialogs.tsx';
import { InvitationCard } from './invitation-card.tsx';
import { MembersCard } from './members-card.tsx';
import { timeOfPlan } from './plan-time.ts';
import { SettingsCard } from './settings-card.tsx';
import { useChannel } from './use-channels.ts';

function TitleRow({ client, channel }: { client: CarillonClient; channel: ChannelSummary }): ReactNode {
  const [type, setType] = useState<CallType>();
  const { id, plan, domain } = channel;
  const name = fullName({ name: nameOf(channel), domain });
  const facts = [plan && timeOfPlan(plan), isLive(useChanges(client), id) && text.inProgress].filter(Boolean);
  return (
    <div className="title-row">
      <div className="channel-title">
        <Heading title={name}>
          <bdi>{name}</bdi>
        </Heading>
        {facts.length > 0 && <p className="crl-faint">{facts.join(' · ')}</p>}
      </div>
      <div className="actions">
        <button className="crl-button" data-tone="on" onClick={() => setType('video')}>
          <Video size={20} aria-hidden /> {plan ? text.joinByVideo : text.channelVideoCall}
        </button>
        <button className="crl-button" onClick={() => setType('voice')}>
          <Phone size={20} aria-hidden /> {plan ? text.joinByVoice : text.channelVoiceCall}
        </button>
      </div>
      {type && (
        <StartCallDialog
          client={client}
          target={targetOf(client, channel, type)}
          onClose={() => setType(undefined)}
        />
      )}
    </div>
  );
}

/** The page of a channel or of a planned meeting. */
export function ChannelPage({ client, id }: { client: CarillonClient; id: string }): ReactNode {
  const list = useChannel(client, id);
  const channel = list.items?.[0];
  if (list.items && !channel)
    return (
      <div className="narrow channel-gone">
        <Heading title={text.channelGone} />
        <p>{text.channelGoneDetail}</p>
        <Link className="crl-button" href="/">
          {text.goHome}
        </Link>
      </div>
    );
  const code = channel?.meetingCode;
  return (
    <>
      {channel && <TitleRow client={client} channel={channel} />}
      {!channel && list.failed && <Heading title={text.channelGone} />}
      <ListStatus list={list} failure={text.channelNotLoaded} />
      {channel && (
        <div className="columns">
          {code && <InvitationCard channel={channel} link={linkTo({ code, domain: channel.domain })} />}
          <MembersCard client={client} channel={channel} />
          <SettingsCard client={client} channel={channel} />
        </div>
      )}
    </>
  );
}
