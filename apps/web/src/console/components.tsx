import type { OperatorCall } from '@carillon/client/operator';
import { Problem } from '@carillon/client/react';
import type { ReactNode } from 'react';
import type { Polled } from './operator.ts';
import { text } from './text.ts';

interface TableProps<Row> {
  title: string;
  /** Beside the title. */
  aside?: ReactNode;
  rows: readonly Row[] | undefined;
  rowKey: (row: Row, index: number) => string | number;
  columns: Record<string, (row: Row) => ReactNode>;
}

/** On a narrow screen each row is a block, and each cell shows its column's name. */
export function Table<Row>({ title, aside, rows, rowKey, columns }: TableProps<Row>): ReactNode {
  const cells = Object.entries(columns);
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{title}</h2>
        {aside}
      </div>
      {!rows?.length && <p className="crl-faint">{rows ? text.none : text.loading}</p>}
      {rows && rows.length > 0 && (
        <table className="table" aria-label={title}>
          <thead>
            <tr>
              {cells.map(([name]) => (
                <th key={name}>
                  {name === text.actions ? <span className="crl-unseen">{name}</span> : name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={rowKey(row, index)}>
                {cells.map(([name, cell]) => (
                  <td key={name} data-name={name === text.actions ? undefined : name}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

export function PollError({ value, error }: Polled<unknown>): ReactNode {
  return <Problem>{error && value ? text.stale(error) : error}</Problem>;
}

type Quality = OperatorCall['paths'][number]['quality'];
const WORST_FIRST: Quality[] = [null, 'poor', 'fair', 'good'];

/** Shows the worst quality among these media paths. */
export function QualityMark({ paths }: { paths: OperatorCall['paths'] }): ReactNode {
  const worst = WORST_FIRST.find((grade) => paths.some(({ quality }) => quality === grade));
  if (worst === undefined) return null;
  return (
    <span className="mark" data-grade={worst ?? 'poor'}>
      {worst ? text.qualities[worst] : text.noAnswer}
    </span>
  );
}
