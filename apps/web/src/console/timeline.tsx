import type { OperatorCall } from '@carillon/client/operator';
import { fullName } from '@carillon/client/react';
import { type ReactNode, useCallback } from 'react';
import { QualityMark, Table, PollError } from './components.tsx';
import { dayAndTime, exactTime, durationOf, nodesOf, titleOf } from './format.ts';
import { operator, usePolled } from './operator.ts';
import { text } from './text.ts';

function Members({ call }: { call: OperatorCall }): ReactNode {
  const pathsOf = ({ legs }: OperatorCall['members'][number]): OperatorCall['paths'] =>
    call.paths.filter(({ legId }) => legs.some(({ id }) => id === legId));
  return (
    <Table
      title={text.members}
      rows={call.members}
      rowKey={(_, index) => index}
      columns={{
        [text.member]: (member) => <bdi>{fullName(member)}</bdi>,
        [text.state]: ({ state, reason }) => (reason ? `${state} (${reason})` : state),
        [text.sending]: ({ legs }) =>
          legs
            .flatMap(({ tracks }) => tracks.filter(({ muted }) => !muted).map(({ source }) => source))
            .join(', '),
        [text.nodes]: (member) => nodesOf(pathsOf(member)),
        [text.quality]: (member) => <QualityMark paths={pathsOf(member)} />,
      }}
    />
  );
}

/** One call's members, and its events, pushes, webhooks and alerts. */
export function Timeline({ id }: { id: string }): ReactNode {
  const polled = usePolled(useCallback(() => operator.timeline(id), [id]));
  if (!polled.value) return <PollError {...polled} />;
  const { call, timeline, gap } = polled.value;
  return (
    <>
      <PollError {...polled} />
      <div>
        <h2>
          <bdi>{titleOf(call)}</bdi>
        </h2>
        <p className="crl-faint">
          {[call.endReason ?? call.status, dayAndTime(call.startedAt), durationOf(call), call.id].join(' · ')}
        </p>
      </div>
      <Members call={call} />
      <Table
        title={text.timeline}
        aside={gap && <p className="crl-problem">{gap}</p>}
        rows={timeline}
        rowKey={(_, index) => index}
        columns={{
          [text.time]: ({ time }) => <time dateTime={time}>{exactTime(time)}</time>,
          [text.kind]: ({ kind }) => text.kinds[kind] ?? kind,
          [text.what]: ({ title, failed }) => (
            <span>
              <strong>{title}</strong>{' '}
              {failed && (
                <span className="mark" data-grade="poor">
                  {text.failed}
                </span>
              )}
            </span>
          ),
          [text.detail]: ({ detail }) => detail,
        }}
      />
    </>
  );
}
