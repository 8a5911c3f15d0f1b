import type { CarillonClient } from '@carillon/client';
import { Problem, useAction, useChanges } from '@carillon/client/react';
import { History, House, UsersRound } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { ChannelNews } from '../channels/channel-news.tsx';
import { text } from '../text.ts';
import { LazyPart } from '../ui/lazy-part.tsx';
import { Link } from '../ui/link.tsx';
import { Page } from '../ui/page.tsx';
import { AccountControls } from './account-controls.tsx';
import { HomePage } from './home-page.tsx';
import { LiveCalls } from './live-calls.tsx';
import './user-pages.css';

const AccountPage = lazy(async () => ({
  default: (await import('../account/page/account-page.tsx')).AccountPage,
}));
const ChannelPage = lazy(async () => ({
  default: (await import('../channels/channel-page.tsx')).ChannelPage,
}));
const ChannelsPage = lazy(async () => ({
  default: (await import('../channels/channels-page.tsx')).ChannelsPage,
}));
const HistoryPage = lazy(async () => ({
  default: (await import('../history/history-page.tsx')).HistoryPage,
}));

interface Props {
  client: CarillonClient;
  /** The first two segments of the path. */
  section: string;
  id: string | undefined;
}

function Navigation({ section, id }: Omit<Props, 'client'>): ReactNode {
  const links = [
    ['', House, text.homePage],
    ['channels', UsersRound, text.channels],
    ['history', History, text.history],
  ] as const;
  return (
    <nav className="main-nav" aria-label={text.mainNavigation}>
      {links.map(([path, Icon, label]) => (
        <Link key={path} href={`/${path}`} aria-current={path === section && (id ? true : 'page')}>
          <Icon size={18} aria-hidden /> {label}
        </Link>
      ))}
    </nav>
  );
}

function pageOf({ client, section, id }: Props): ReactNode {
  if (section === 'account') return <AccountPage client={client} />;
  if (section === 'history') return <HistoryPage client={client} />;
  if (section !== 'channels') return <HomePage client={client} />;
  return id ? <ChannelPage client={client} id={id.toLowerCase()} /> : <ChannelsPage client={client} />;
}

/** The pages of someone who is signed in, with what they all show: the header, notices and live calls. */
export function UserPages({ client, section, id }: Props): ReactNode {
  const { state } = useChanges(client);
  const { error, run } = useAction();
  return (
    <Page
      nav={<Navigation section={section} id={id} />}
      aside={<AccountControls client={client} run={run} />}
      top
    >
      <Problem>{state === 'reconnecting' ? text.offline : error}</Problem>
      <ChannelNews client={client} />
      <LiveCalls client={client} />
      <LazyPart key={`${section}/${id}`}>{pageOf({ client, section, id })}</LazyPart>
    </Page>
  );
}
