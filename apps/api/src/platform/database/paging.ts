export interface PageRequest {
  limit: number;
  cursor?: string | null | undefined;
}

/** Ids are UUIDv7, so "older than the cursor" is a range of an index however deep the page. */
export function olderThan({ cursor }: PageRequest): { lt?: string } {
  return cursor ? { lt: cursor } : {};
}

/** Takes rows fetched with `limit + 1`: the extra one shows that another page follows. */
export function pageOf<Row>(
  rows: Row[],
  { limit }: PageRequest,
  idOf: (row: Row) => string,
): { rows: Row[]; next_cursor: string | null } {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { rows: rows.slice(0, limit), next_cursor: last ? idOf(last) : null };
}
