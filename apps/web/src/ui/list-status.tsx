import { Problem } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import type { List } from './use-list.ts';

interface Props {
  list: List<unknown>;
  /** What to say if the list has nothing in it. */
  empty?: string;
  /** What to say if it could not be loaded at all. */
  failure?: string;
}

/** Says that a list is loading, is empty, or could not be loaded. */
export function ListStatus({ list, empty, failure = text.listNotLoaded }: Props): ReactNode {
  const { items, failed, reload } = list;
  if (failed)
    return (
      <div className="list-failure">
        <Problem>{items ? text.listOutOfDate : failure}</Problem>
        <button className="crl-button" onClick={reload}>
          {text.loadListAgain}
        </button>
      </div>
    );
  const status = items ? items.length === 0 && empty : text.listLoading;
  return status && <p className="crl-faint">{status}</p>;
}

export function ShowMore({ list }: { list: Pick<List<unknown>, 'hasMore' | 'more'> }): ReactNode {
  return (
    list.hasMore && (
      <button className="crl-button" onClick={list.more}>
        {text.showMore}
      </button>
    )
  );
}
