import type { CarillonClient, ChannelSummary } from '@carillon/client';
import { Avatar, IconButton, useChanges } from '@carillon/client/react';
import { Video } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';
import { type CallTarget, isLive, nameOf, targetOf } from './call-target.ts';
import { StartCallDialog } from './dialogs.tsx';
import { timeOfPlan } from './plan-time.ts';

interface Props {
  client: CarillonClient;
  channels: readonly ChannelSummary[];
}

/** Channels or planned meetings. Each leads to its page, and has a button for its call. */
export function ChannelList({ client, channels }: Props): ReactNode {
  const [target, setTarget] = useState<CallTarget>();
  useChanges(client);
  const rows = channels.map((channel) => {
    const { id, plan, memberCount } = channel;
    const name = nameOf(channel);
    const live = isLive(client, id);
    return (
      <li className="crl-row" key={id}>
        <Link className="crl-row row-link" href={`/channels/${id}`}>
          {plan ? (
            <span className="date-badge" aria-hidden>
              {new Date(plan.startsAt).getDate().toLocaleString(text.locale)}
            </span>
          ) : (
            <Avatar name={name} />
          )}
          <span className="crl-who">
            <bdi>{name}</bdi>
            {live ? (
              <small className="is-live">{text.inProgress}</small>
            ) : (
              <small>{plan ? timeOfPlan(plan) : text.members(memberCount)}</small>
            )}
          </span>
        </Link>
        <IconButton
          icon={Video}
          label={plan || live ? text.joinPlanned(name) : text.startCallIn(name)}
          onClick={() => setTarget(targetOf(client, channel, 'video'))}
        />
      </li>
    );
  });
  return (
    <>
      <ul className="crl-list">{rows}</ul>
      {target && <StartCallDialog client={client} target={target} onClose={() => setTarget(undefined)} />}
    </>
  );
}
