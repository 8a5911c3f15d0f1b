import type { FleetNode } from '@carillon/client/operator';
import { type ReactNode, useState } from 'react';
import { Table, PollError } from './components.tsx';
import { FormDialog } from './form-dialog.tsx';
import { operator, usePolled } from './operator.ts';
import { text } from './text.ts';

const load = (): ReturnType<typeof operator.nodes> => operator.nodes();

function Load({ share, label, children }: { share: number; label: string; children: string }): ReactNode {
  return (
    <span className="load">
      <meter value={share} low={0.6} high={0.8} optimum={0} aria-label={label} /> {children}
    </span>
  );
}

export function Nodes(): ReactNode {
  const polled = usePolled(load);
  const [chosen, setChosen] = useState<FleetNode>();
  const nodes = polled.value?.nodes;
  const hasReplacement = nodes?.some(
    ({ id, role, draining }) => role === chosen?.role && id !== chosen.id && !draining,
  );

  function drainButton(node: FleetNode): ReactNode {
    if (node.draining)
      return (
        <span className="mark" data-grade="fair">
          {text.draining}
        </span>
      );
    return (
      node.role !== 'api' && (
        <button className="crl-button" aria-label={text.drain(node.id)} onClick={() => setChosen(node)}>
          {text.drainVerb}
        </button>
      )
    );
  }

  return (
    <>
      <PollError {...polled} />
      <Table
        title={text.sections.nodes}
        rows={nodes}
        rowKey={({ id }) => id}
        columns={{
          [text.node]: ({ id }) => <strong>{id}</strong>,
          [text.role]: ({ role }) => text.roles[role] ?? role,
          [text.region]: ({ region }) => region,
          [text.address]: ({ address }) => address,
          [text.legs]: ({ legs, maxLegs }) =>
            maxLegs ? (
              <Load share={legs / maxLegs} label={text.legs}>
                {text.legsOf(legs, maxLegs)}
              </Load>
            ) : (
              legs
            ),
          [text.cpu]: ({ cpu }) =>
            cpu !== null && <Load share={cpu} label={text.cpu}>{`${Math.round(cpu * 100)}%`}</Load>,
          [text.actions]: drainButton,
        }}
      />
      {chosen && (
        <FormDialog
          title={text.drain(chosen.id)}
          danger={text.drainVerb}
          onSubmit={() => operator.drain(chosen.id)}
          onClose={() => setChosen(undefined)}
        >
          <p>{text.drainEffect(chosen.legs)}</p>
          {!hasReplacement && chosen.legs > 0 && <p className="crl-problem">{text.lastOfItsKind}</p>}
        </FormDialog>
      )}
    </>
  );
}
