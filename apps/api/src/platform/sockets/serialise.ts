// A large call's snapshot is mostly members who have not changed since the last one, so their JSON is kept.
import { randomUUID } from 'node:crypto';

const MANY = 50;
/** Stands for a list while the rest is serialised. No user can know it. */
const PLACEHOLDER = randomUUID();
const [OPEN, CLOSE] = [Buffer.from('['), Buffer.from(']')];

/** Each with a comma before it. */
const entries = new WeakMap<object, Buffer>();

function bytesOf(entry: object, index: number): Buffer {
  const bytes =
    entries.get(entry) ?? entries.set(entry, Buffer.from(`,${JSON.stringify(entry)}`)).get(entry)!;
  return index === 0 ? bytes.subarray(1) : bytes;
}

function isLongAndFrozen(value: unknown): value is object[] {
  return Array.isArray(value) && value.length >= MANY && Object.isFrozen(value);
}

/** Looking is much cheaper than serialising with a replacer. */
function hasLongList(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return 'members' in value ? isLongAndFrozen(value.members) : Object.values(value).some(hasLongList);
}

/** The same text as `JSON.stringify` gives. The entries of a frozen list of `members` must never change. */
export function serialise(frame: object): string | Buffer {
  if (!hasLongList(frame)) return JSON.stringify(frame);
  const lists: object[][] = [];
  const text = JSON.stringify(frame, (key, value: unknown) =>
    key === 'members' && isLongAndFrozen(value) && lists.push(value) ? PLACEHOLDER : value,
  );
  const [first, ...rest] = text.split(`"${PLACEHOLDER}"`).map((part): Buffer => Buffer.from(part));
  return Buffer.concat(
    [first!].concat(...rest.map((after, index) => [OPEN, ...lists[index]!.map(bytesOf), CLOSE, after])),
  );
}
