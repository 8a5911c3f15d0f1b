// The audience and the questions are sorted by a number, with an id to break ties. A cursor has both.
import { CarillonError } from '@carillon/protocol';
import { idSchema } from '@carillon/protocol/internal';

export function cursorOf(rank: number, id: string): string {
  return `${rank}_${id}`;
}

export function readCursor(cursor: string | null | undefined): { rank: number; id: string } | undefined {
  if (!cursor) return undefined;
  const [rank, id] = cursor.split('_');
  if (!idSchema.safeParse(id).success)
    throw new CarillonError('invalid_argument', 'cursor: must be the next_cursor of the previous page');
  return { rank: Number(rank), id: id! };
}
