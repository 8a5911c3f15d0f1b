import type { Path } from '@carillon/protocol';

/** About as long as a browser takes to negotiate. */
const HEAD_START_MS = 60;

/** How long work that can wait leaves the thread and the server to the first picture, given the path in a join's reply. */
export function headStartMs(path: Path | null): number {
  return path && path.subscriptions.length > 0 ? HEAD_START_MS : 0;
}
