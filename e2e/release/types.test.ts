import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { API } from 'typescript/sync';
import { afterAll, describe, expect, test } from 'vitest';
import { breakingChanges } from './breaking-changes.ts';
import { readDeclarations } from './declarations.ts';
import { builtReleases, WORKING_TREE } from './releases.ts';

const releases = await builtReleases();
const api = new API();
afterAll(() => api.close());
const released = new Map(releases.map(({ root }) => [root, readDeclarations(api, root)]));

/**
 * Other packages' types are compared by name, so swapping one for a wider one is reported. List such a line here only
 * if some code in this repository still passes the old type, which makes the build check it.
 */
const WIDENED = [
  // The web app passes Lucide's icons.
  '@carillon/client/react IconButton(__0).icon: lost ForwardRefExoticComponent',
];

test.for(releases)("today's exports and types are compatible with those of $version", ({ root }) => {
  const changes = breakingChanges(released.get(root)!, readDeclarations(api, WORKING_TREE));
  expect(changes.filter((line) => !WIDENED.includes(line))).toEqual([]);
});

/** A declaration file as `<package>/<path>`, a text in it, and its replacement. */
type Edit = [file: string, from: string, to: string];

// oxfmt-ignore
const BREAKING: [what: string, ...Edit, reported: string][] = [
  ['a removed export', 'protocol/index', 'kindOf, ', '', 'kindOf: is not exported'],
  ['a removed type', 'protocol/index', 'Delivery, ', '', 'Delivery: type is not exported'],
  ['a class exported as a type only', 'client/index', 'export { Preview }', 'export type { Preview }', 'Preview: is not exported'],
  ['a removed method', 'client/calls/call-session', 'hold(): Promise<void>;', '', '.hold: is gone'],
  ['a removed overload', 'client/client', 'connect(options: ConnectOptions): Promise<CallSession>;', '', '.connect(options): is gone'],
  ['a removed parameter', 'client/calls/call-session', 'switchCamera(deviceId?: string)', 'switchCamera()', '.switchCamera(deviceId): is gone'],
  ['a new required parameter', 'client/calls/call-session', 'resume()', 'resume(why: string)', '.resume: needs more arguments'],
  ['a narrowed parameter', 'client/calls/call-session', "reason?: 'rejected' | 'busy'", "reason?: 'busy'", '.reject(reason): lost "rejected"'],
  ['a changed parameter', 'client/calls/call-session', 'digits: string', 'digits: number', '.sendDigits(digits): was string, is number'],
  ['a changed return type', 'client/calls/call-session', 'leave(): Promise<void>', 'leave(): void', '.leave(): was Promise<void>, is void'],
  ['a result that may be missing', 'client/client', 'get dials(): boolean', 'get dials(): boolean | null', '.dials: may be null'],
  ['a removed option', 'client/options', 'videoOnDemand?: boolean;', '', '.videoOnDemand: is gone'],
  ['an option made required', 'client/options', 'region?: string', 'region: string', '.region: lost undefined'],
  ['a new required option', 'client/options', 'move?: boolean;', 'move?: boolean; seat: number;', '.seat: is required'],
  ['a removed event', 'client/client', 'presence: (user: User) => void;', '', '.presence: is gone'],
  ["a widened event's argument", 'client/calls/call-session', 'reaction: string,', 'reaction: string | null,', '.reaction(reaction): may be null'],
  ['a removed value of a union', 'client/calls/call-driver', " | 'lobby'", '', 'lost "lobby"'],
  ['a changed prop of a component', 'client/react/screens/call-screen', 'link?: string', 'link?: URL', '.link: lost string'],
  ['a changed field in /twilio', 'client/twilio', 'chunderw: string', 'chunderw: string[]', '.chunderw: was string, is string[]'],
  ['a removed field in /operator', 'client/operator', 'readonly voiceFallbackUrl: string | null;', '', '.voiceFallbackUrl: is gone'],
  ['a removed field of a type that zod infers', 'protocol/model/channel', 'meeting_code: z.ZodNullable<z.ZodString>;', '', '.meeting_code: is gone'],
  ['a new required argument of an RPC', 'protocol/rpc/index', 'ticks: z.', 'app: z.ZodString; ticks: z.', '.args.app: is required'],
  ['a changed result of an RPC', 'protocol/rpc/index', 'expires_in_sec: z.ZodNumber', 'expires_in_sec: z.ZodString', '.expires_in_sec: was number, is string'],
  ['a changed generic type', 'protocol/rest/index', "z.input<(typeof ROUTES)[Name]['input']>", "z.input<(typeof ROUTES)[Name]['output']>", 'RouteInput: was "input", is "output"'],
  ['a changed constant', 'protocol/limits', '4401', '4402', '.tokenExpired: was 4401, is 4402'],
  ['a lowered limit', 'protocol/limits', 'textLength: 256', 'textLength: 100', '.textLength: was 256, is 100'],
];

// oxfmt-ignore
const COMPATIBLE: Edit[] = [
  ['protocol/index', 'export { layerFor }', 'export declare const added: 1; export { layerFor }'],
  ['protocol/errors', 'readonly invalid_frame:', "readonly added: readonly [400, 'New.']; readonly invalid_frame:"],
  ['protocol/errors', 'There is no such RPC or route.', 'Other words.'],
  ['protocol/limits', 'textLength: 256', 'textLength: 512'],
  ['protocol/model/call', 'joined: "joined";', 'joined: "joined"; viewing: "viewing";'],
  ['protocol/model/user', 'guest: z.ZodBoolean;', 'guest: z.ZodBoolean; kind: z.ZodString;'],
  ['protocol/rpc/index', 'ticks: z.', 'app: z.ZodOptional<z.ZodString>; ticks: z.'],
  ['protocol/rpc/index', 'expires_in_sec:', 'added: z.ZodString; expires_in_sec:'],
  ['protocol/rpc/index', "'auth.hello': {", "'auth.added': { args: z.ZodObject<{}>; result: z.ZodObject<{}> }; 'auth.hello': {"],
  ['client/calls/call-session', 'resume()', 'record(): void; resume(why?: string)'],
  ['client/calls/call-session', 'digits: string', 'digits: string | number'],
  ['client/calls/call-session', 'driver: CallDriver,', 'driver: CallDriver, internal: number,'],
  ['client/calls/call-session', 'change: () => void;', 'change: (what: string) => void; captions: () => void;'],
  ['client/calls/call-driver', " | 'lobby'", " | 'lobby' | 'breakout'"],
  ['client/client', 'get meetingId(): string | null', 'get meetingId(): string'],
  ['client/media/feeds', 'readonly local: boolean;', 'readonly local: boolean; readonly blurred: boolean;'],
  ['client/options', 'token: TokenSource;', 'token?: TokenSource; blur?: boolean;'],
];

describe('the comparison', () => {
  // The edits quote the first release's declarations, which never change.
  const { root } = releases[0]!;

  function changesAfter(edits: Edit[]) {
    const files: Record<string, string> = {};
    for (const [file, from, to] of edits) {
      const path = join(root, 'packages', `${file.replace('/', '/dist/')}.d.ts`);
      const text = files[path] ?? readFileSync(path, 'utf8');
      if (!text.includes(from)) throw new Error(`${path} does not contain ${from}`);
      files[path] = text.replace(from, to);
    }
    return breakingChanges(released.get(root)!, readDeclarations(api, root, files));
  }

  let reported: string[] | undefined;
  test.for(BREAKING)('reports %s', ([, , , , line]) => {
    reported ??= changesAfter(BREAKING.map(([, file, from, to]) => [file, from, to]));
    expect(reported).toContainEqual(expect.stringContaining(line));
  });

  test('reports no compatible addition', () => {
    expect(changesAfter(COMPATIBLE)).toEqual([]);
  });
});
