import type { Fields } from '../twiml/fields.js';
import type { TwilioRequest } from './route.js';

const PAGE_SIZE = { usual: 50, most: 1000 };
const DEEPEST_PAGE = 1_000_000;
/** A page with no `PageToken` costs an OFFSET of this many rows at most. */
const MOST_SKIPPED = 100_000;
const DAY_MS = 86_400_000;

type Order = 'asc' | 'desc';

interface Listed {
  sid: string;
  createdAt: Date;
}

/** For Prisma's `findMany`. `after` goes in the `AND` of its `where`. */
export interface Slice {
  after: object;
  orderBy: [{ createdAt: Order }, { sid: Order }];
  skip: number;
  take: number;
}

export interface Page<Row> {
  rows: Row[];
  /** The paging fields of the reply. */
  envelope: Record<string, string | number | null>;
}

/** A `PageToken` names a row, so that rows inserted between two requests cause no repeat and no gap. */
export async function pageOf<Row extends Listed>(
  { fields, path, query }: TwilioRequest,
  find: (slice: Slice) => Promise<Row[]>,
  order: Order = 'desc',
): Promise<Page<Row>> {
  const size = Math.min(
    fields.count('PageSize', 1, Number.MAX_SAFE_INTEGER) ?? PAGE_SIZE.usual,
    PAGE_SIZE.most,
  );
  const token = fields.text('PageToken');
  const page = fields.count('Page', 0, token ? DEEPEST_PAGE : Math.floor(MOST_SKIPPED / size)) ?? 0;
  const [, way, time, sid] = token
    ? (/^P([AB])(\d{1,13})(\w{34})$/.exec(token) ?? fields.refuse('PageToken', 'is not one of a page'))
    : [];
  const back = way === 'B';
  const reading = (order === 'desc') === back ? 'asc' : 'desc';
  const [beyond, createdAt] = [reading === 'desc' ? 'lt' : 'gt', new Date(Number(time))];
  const after = sid
    ? {
        createdAt: { [`${beyond}e`]: createdAt },
        OR: [{ createdAt: { [beyond]: createdAt } }, { sid: { [beyond]: sid } }],
      }
    : {};
  const all = await find({
    after,
    orderBy: [{ createdAt: reading }, { sid: reading }],
    skip: token ? 0 : page * size,
    take: size + 1,
  });
  const rows = back ? all.slice(0, size).reverse() : all.slice(0, size);

  const uri = (number: number, to?: string): string => {
    const kept = [...query].filter(([name]) => !/^page(size|token)?$/i.test(name));
    const paging = { PageSize: String(size), Page: String(number), ...(to && { PageToken: to }) };
    return `${path}.json?${new URLSearchParams([...kept, ...Object.entries(paging)]).toString()}`;
  };
  const tokenOf = (letter: string, row: Row): string => `P${letter}${row.createdAt.getTime()}${row.sid}`;
  const [first, last] = [rows[0], rows.at(-1)];
  return {
    rows,
    envelope: {
      page,
      page_size: size,
      start: page * size,
      end: page * size + Math.max(0, rows.length - 1),
      uri: uri(page, token),
      first_page_uri: uri(0),
      next_page_uri: last && (back || all.length > size) ? uri(page + 1, tokenOf('A', last)) : null,
      previous_page_uri: first && page > 0 ? uri(page - 1, tokenOf('B', first)) : null,
    },
  };
}

/**
 * Reads `Name`, `Name>` and `Name<`. A bare date, or `Name` itself, means the whole of that day in UTC.
 * Twilio's `Name<` leaves out the given day or second for a call's times, and includes it for the rest.
 */
export function dateFilter(
  fields: Fields,
  name: string,
  before: 'exclusive' | 'inclusive' = 'inclusive',
): { gte?: Date; lte?: Date } | undefined {
  const read = (suffix: string): { first: Date; last: Date } | undefined => {
    const text = fields.text(name + suffix) || fields.text(`${name}${suffix}=`);
    if (!text) return undefined;
    const time = /^[1-8]\d{3}-\d\d-\d\d/.test(text)
      ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text)
      : Number.NaN;
    if (Number.isNaN(time))
      fields.refuse(name + suffix, 'must be a date such as 2026-01-31, or a time in ISO 8601');
    const wholeDay = suffix === '' || text.length === 10;
    const first = wholeDay ? Math.floor(time / DAY_MS) * DAY_MS : time;
    return { first: new Date(first), last: new Date(first + (wholeDay ? DAY_MS : 1000) - 1) };
  };
  const [on, from, to] = [read(''), read('>'), read('<')];
  const exclusive = before === 'exclusive' && Boolean(fields.text(`${name}<`));
  const last = to && exclusive ? new Date(to.first.getTime() - 1) : to?.last;
  return on || from || to ? { gte: (on ?? from)?.first, lte: on?.last ?? last } : undefined;
}
