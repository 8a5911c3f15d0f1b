import { type ReactNode, useCallback, useReducer, useState } from 'react';
import { Link } from '../ui/link.tsx';
import { Table, PollError } from './components.tsx';
import { dayAndTime } from './format.ts';
import { operator, usePolled } from './operator.ts';
import { ResourceTable } from './resource-table.tsx';
import { addresses, applications } from './resources.tsx';
import { text } from './text.ts';
import { trunks } from './trunks.tsx';

function OfAccount({ account }: { account: string }): ReactNode {
  const [revision, onChange] = useReducer((count: number) => count + 1, 0);
  const polled = usePolled(useCallback(() => operator.telephony(account), [account, revision]));
  const shared = { account, onChange };
  return (
    <>
      <PollError {...polled} />
      <ResourceTable resource={applications} rows={polled.value?.applications} {...shared} />
      <ResourceTable resource={addresses} rows={polled.value?.addresses} {...shared} />
      <ResourceTable resource={trunks} rows={polled.value?.trunks} {...shared} />
      <Table
        title={text.alerts}
        rows={polled.value?.alerts}
        rowKey={({ sid }) => sid}
        columns={{
          [text.time]: ({ messageDate }) => dayAndTime(messageDate),
          [text.code]: ({ errorCode }) => errorCode,
          [text.detail]: ({ messageText }) => messageText,
          [text.call]: ({ callSid }) => (
            <Link className="link" href={`/console/calls/${callSid}`}>
              {text.timeline}
            </Link>
          ),
        }}
      />
    </>
  );
}

export function Telephony({ accounts }: { accounts: readonly { sid: string; name: string }[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const account = chosen ?? accounts[0]?.sid;
  return (
    <>
      <label className="crl-field console-filter">
        <span>{text.account}</span>
        <select value={account} onChange={({ target }) => setChosen(target.value)}>
          {accounts.map(({ sid, name }) => (
            <option key={sid} value={sid}>{`${name} · ${sid}`}</option>
          ))}
        </select>
      </label>
      {account && <OfAccount key={account} account={account} />}
    </>
  );
}
