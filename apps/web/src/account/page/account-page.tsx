import type { CarillonClient } from '@carillon/client';
import { Problem, Setting, useAction, useChanges, useLoaded } from '@carillon/client/react';
import { type ReactNode, useCallback, useEffect, useReducer } from 'react';
import { text } from '../../text.ts';
import { Heading } from '../../ui/heading.tsx';
import { accountApi } from './account-api.ts';
import { Deletion } from './deletion.tsx';
import { Password } from './password.tsx';
import { Profile } from './profile.tsx';
import { Section } from './section.tsx';
import { Sessions } from './sessions.tsx';
import './account.css';

/** Nothing announces a new sign-in elsewhere, so the list is read again this often, and when the tab gets the focus. */
const REFRESH_MS = 15_000;

function Preferences({ client }: { client: CarillonClient }): ReactNode {
  const { error, run } = useAction();
  return (
    <Section title={text.accountPreferences}>
      <div>
        <Setting
          label={text.callWaiting}
          checked={client.user.callWaiting}
          onChange={(callWaiting) => run(() => client.updateProfile({ callWaiting }))}
        />
        <small className="crl-faint">
          {client.user.callWaiting ? text.callWaitingOn : text.callWaitingOff}
        </small>
      </div>
      <Problem>{error}</Problem>
    </Section>
  );
}

export function AccountPage({ client }: { client: CarillonClient }): ReactNode {
  const { user, state } = useChanges(client);
  const [revision, reload] = useReducer((count: number) => count + 1, 0);
  const { value, error } = useLoaded(useCallback(() => accountApi.details(), [revision, state]));
  // A failed refresh must not take away a form that is being filled in.
  const [details, keep] = useReducer((last: typeof value, next: typeof value) => next ?? last, undefined);
  useEffect(() => keep(value), [value]);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || reload(), REFRESH_MS);
    addEventListener('focus', reload);
    return () => {
      clearInterval(timer);
      removeEventListener('focus', reload);
    };
  }, []);

  return (
    <div className="account">
      <Heading title={text.accountTitle} />
      <Problem>{state === 'reconnecting' ? undefined : error}</Problem>
      <div className="account-columns">
        <div>
          <Profile client={client} />
          <Preferences client={client} />
          {details && (
            <Password identity={user.identity} hasPassword={details.hasPassword} onChanged={reload} />
          )}
        </div>
        {details && (
          <div>
            <Sessions sessions={details.sessions} onChanged={reload} />
            <Deletion identity={user.identity} details={details} />
          </div>
        )}
      </div>
    </div>
  );
}
