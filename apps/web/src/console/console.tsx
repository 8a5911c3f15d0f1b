import { type CallText, CallUiProvider, english, Problem, Themed, useLoaded } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { Link } from '../ui/link.tsx';
import { Page } from '../ui/page.tsx';
import { Calls } from './calls.tsx';
import { Nodes } from './nodes.tsx';
import { operator } from './operator.ts';
import { Telephony } from './telephony.tsx';
import { text } from './text.ts';
import { Timeline } from './timeline.tsx';
import './console.css';

const loadAccounts = (): ReturnType<typeof operator.accounts> => operator.accounts();

function Sections({ path: [asked = '', id] }: { path: string[] }): ReactNode {
  const { value, error } = useLoaded(loadAccounts);
  const accounts = value?.accounts ?? [];
  const section = Object.hasOwn(text.sections, asked) ? asked : 'nodes';
  const accountName = (sid: string): string => accounts.find((one) => one.sid === sid)?.name ?? sid;
  return (
    <Page top translated={false}>
      <div className="console-title">
        <h1>{text.title}</h1>
        <nav className="crl-row">
          {Object.entries(text.sections).map(([name, label]) => (
            <Link
              key={name}
              className="crl-button"
              href={`/console/${name}`}
              {...(name === section && { 'data-tone': 'on', 'aria-current': 'page' })}
            >
              {label}
            </Link>
          ))}
        </nav>
      </div>
      <Problem>{error}</Problem>
      {section === 'nodes' && <Nodes />}
      {section === 'calls' && (id ? <Timeline key={id} id={id} /> : <Calls accountName={accountName} />)}
      {section === 'telephony' && <Telephony accounts={accounts} />}
    </Page>
  );
}

function Refusal(): ReactNode {
  return (
    <Page translated={false}>
      <div className="card">
        <h1>{text.title}</h1>
        <p>{text.forAdmins}</p>
        <code>{text.makeAdmin}</code>
      </div>
    </Page>
  );
}

/** The console is in English, whatever the language of the rest. */
const ENGLISH: CallText = { ...english, direction: 'ltr' };

/** The `admin` check only chooses what to show. The server enforces it on every request. */
export function Console({ admin, path }: { admin: boolean; path: string[] }): ReactNode {
  return (
    <CallUiProvider text={ENGLISH}>
      <Themed lang="en">{admin ? <Sections path={path} /> : <Refusal />}</Themed>
    </CallUiProvider>
  );
}
