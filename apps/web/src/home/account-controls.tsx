import type { CarillonClient, Status } from '@carillon/client';
import { type Action, IconButton, useChanges } from '@carillon/client/react';
import { Gauge, LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { account } from '../account/account.ts';
import { text } from '../text.ts';
import { navigate } from '../ui/router.ts';
import { AccountLink } from './account-link.tsx';

const STATUSES: Status[] = ['online', 'away', 'dnd'];

/** The end of the header, for someone who is signed in. */
export function AccountControls({ client, run }: { client: CarillonClient; run: Action['run'] }): ReactNode {
  const { user } = useChanges(client);
  return (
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
}
