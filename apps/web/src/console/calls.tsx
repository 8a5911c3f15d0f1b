import type { OperatorCall } from '@carillon/client/operator';
import { type ReactNode, type SubmitEvent, useCallback, useState } from 'react';
import { Link } from '../ui/link.tsx';
import { navigate } from '../ui/router.ts';
import { QualityMark, Table, PollError } from './components.tsx';
import { dayAndTime, durationOf, nodesOf, memberSummary, titleOf } from './format.ts';
import { operator, usePolled } from './operator.ts';
import { text } from './text.ts';

type AccountName = (sid: string) => string;

function find(event: SubmitEvent<HTMLFormElement>): void {
  event.preventDefault();
  navigate(
    `/console/calls/${encodeURIComponent((new FormData(event.currentTarget).get('id') as string).trim())}`,
  );
}

function CallList({
  state,
  accountName,
}: {
  state: 'live' | 'finished';
  accountName: AccountName;
}): ReactNode {
  const [cursor, setCursor] = useState<string>();
  const polled = usePolled(useCallback(() => operator.calls(state, cursor), [state, cursor]));
  const next = polled.value?.nextCursor;
  const outcome: Record<string, (call: OperatorCall) => ReactNode> =
    state === 'live'
      ? {
          [text.nodes]: ({ paths }) => nodesOf(paths),
          [text.worstQuality]: ({ paths }) => <QualityMark paths={paths} />,
        }
      : { [text.ended]: ({ endReason }) => endReason };
  return (
    <>
      <PollError {...polled} />
      <Table
        title={text.states[state]}
        aside={
          <div className="crl-row">
            {cursor && (
              <button className="crl-button" onClick={() => setCursor(undefined)}>
                {text.newest}
              </button>
            )}
            {next && (
              <button className="crl-button" onClick={() => setCursor(next)}>
                {text.older}
              </button>
            )}
          </div>
        }
        rows={polled.value?.calls}
        rowKey={({ id }) => id}
        columns={{
          [text.call]: (call) => (
            <Link className="link" href={`/console/calls/${call.id}`}>
              {titleOf(call)}
            </Link>
          ),
          [text.account]: ({ accountSid }) => accountName(accountSid),
          [text.started]: ({ startedAt }) => dayAndTime(startedAt),
          [text.length]: durationOf,
          [text.members]: memberSummary,
          ...outcome,
        }}
      />
    </>
  );
}

export function Calls({ accountName }: { accountName: AccountName }): ReactNode {
  return (
    <>
      <form className="crl-with-button console-filter" onSubmit={find}>
        <input name="id" required aria-label={text.findCall} placeholder={text.findCall} />
        <button className="crl-button">{text.find}</button>
      </form>
      <CallList state="live" accountName={accountName} />
      <CallList state="finished" accountName={accountName} />
    </>
  );
}
