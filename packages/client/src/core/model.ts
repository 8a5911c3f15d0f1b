// The protocol's objects as the SDK exposes them: read-only, with keys in camelCase.
import type * as wire from '@carillon/protocol';

type CamelKey<Key> = Key extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelKey<Tail> & string>}`
  : Key;

/** These hold an application's own JSON, whose keys are left alone. */
const VERBATIM = ['metadata', 'payload'] as const;
type Verbatim = (typeof VERBATIM)[number];

export type Camel<T> = T extends (infer Item)[]
  ? readonly Camel<Item>[]
  : T extends object
    ? { readonly [Key in keyof T as CamelKey<Key>]: Key extends Verbatim ? T[Key] : Camel<T[Key]> }
    : T;

export function camel<T>(value: T): Camel<T> {
  if (Array.isArray(value)) return value.map(camel) as Camel<T>;
  if (typeof value !== 'object' || value === null) return value as Camel<T>;
  const entries = Object.entries(value).map(([key, child]) => [
    key.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
    VERBATIM.includes(key as Verbatim) ? child : camel(child),
  ]);
  return Object.fromEntries(entries) as Camel<T>;
}

export type Person = Camel<wire.Person>;
export type User = Camel<wire.User>;
export type Profile = Camel<wire.Profile>;
export type Channel = Camel<wire.Channel>;
export type ChannelSummary = Camel<wire.ChannelSummary>;
export type Member = Camel<wire.Member>;
export type Permissions = Camel<wire.Permissions>;
export type Breakout = Camel<wire.Breakout>;
export type Message = Camel<wire.Message>;
export type PrivateMessage = Camel<wire.PrivateMessage>;
export type CallInfo = Camel<wire.CallHeader>;
export type Device = Camel<wire.Device>;
export type HistoryEntry = Camel<wire.HistoryEntry>;

/** Names a user: an identity, or an object that has one, such as a `Member` or a `User`. */
export type Addressee =
  | string
  | { readonly identity: string; readonly domain?: string | null; readonly address?: string | undefined };

export function addressOf(who: Addressee): wire.Address {
  return typeof who === 'string' ? { identity: who } : { identity: who.identity, domain: who.domain };
}

/** Like `addressOf`, but names a phone by its `address`, as the commands that act on a member require. */
export function memberAddressOf(who: Addressee): wire.Address {
  return typeof who !== 'string' && who.address !== undefined ? { identity: who.address } : addressOf(who);
}

export function samePerson(a: wire.Person | null | undefined, b: wire.Person | null | undefined): boolean {
  return !!a && !!b && a.identity === b.identity && a.domain === b.domain && a.address === b.address;
}
