import { IconButton } from '@carillon/client/react';
import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Table } from './components.tsx';
import { type Fields, FormDialog } from './form-dialog.tsx';
import { operator } from './operator.ts';
import { text } from './text.ts';

/** How to list and edit one type of resource: applications, SIP addresses or trunks. */
export interface Resource<Row> {
  title: string;
  newTitle: string;
  nameOf: (row: Row) => string;
  columns: Record<string, (row: Row) => ReactNode>;
  fields: (row: Row | undefined) => ReactNode;
  save: (account: string, row: Row | undefined, fields: Fields) => Promise<void>;
}

interface Props<Row> {
  resource: Resource<Row>;
  account: string;
  rows: readonly Row[] | undefined;
  onChange: () => void;
}

export function ResourceTable<Row extends { sid: string }>({
  resource,
  account,
  rows,
  onChange,
}: Props<Row>): ReactNode {
  const [editing, setEditing] = useState<{ row?: Row }>();
  const [deleting, setDeleting] = useState<Row>();
  const buttons = (row: Row): ReactNode => (
    <span className="crl-row at-end">
      <IconButton
        icon={Pencil}
        label={text.edit(resource.nameOf(row))}
        tone="quiet"
        onClick={() => setEditing({ row })}
      />
      <IconButton
        icon={Trash2}
        label={text.remove(resource.nameOf(row))}
        tone="quiet"
        onClick={() => setDeleting(row)}
      />
    </span>
  );
  return (
    <>
      <Table
        title={resource.title}
        aside={
          <button className="crl-button" onClick={() => setEditing({})}>
            {resource.newTitle}
          </button>
        }
        rows={rows}
        rowKey={({ sid }) => sid}
        columns={{ ...resource.columns, [text.actions]: buttons }}
      />
      {editing && (
        <FormDialog
          title={editing.row ? text.edit(resource.nameOf(editing.row)) : resource.newTitle}
          onSubmit={(fields) => resource.save(account, editing.row, fields).then(onChange)}
          onClose={() => setEditing(undefined)}
        >
          {resource.fields(editing.row)}
        </FormDialog>
      )}
      {deleting && (
        <FormDialog
          title={text.remove(resource.nameOf(deleting))}
          danger={text.removeVerb}
          onSubmit={() => operator.delete(account, deleting.sid).then(onChange)}
          onClose={() => setDeleting(undefined)}
        >
          <p>{text.noUndo}</p>
        </FormDialog>
      )}
    </>
  );
}
