import { type RouteName, ROUTES, type RpcName, RPCS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

/** The columns of the table: each one's `carillon` grant. All but `waiting` and `outsider` are joined. */
const ACTORS = {
  host: { role: 'host' },
  participant: {},
  viewer: { role: 'viewer' },
  agent: { kind: 'agent', role: 'host' },
  restricted: {
    name: 'Fixed',
    directory: false,
    permissions: { publish_audio: false, chat: false, send_data: false },
  },
  waiting: {},
  outsider: { role: 'host' },
};

type Actor = keyof typeof ACTORS;
type Row = [outcomes: string, args?: (scene: Scene) => object];
type Scene = Awaited<ReturnType<typeof sceneFor>>;

const OUTCOMES: Record<string, string> = {
  ok: 'ok',
  no: 'forbidden',
  out: 'not_joined',
  gone: 'path_gone',
  none: 'not_found',
  // The rest get past the check of rights, and fail for a reason that has nothing to do with them.
  route: 'no_route',
  arg: 'invalid_argument',
  state: 'conflict',
};

const MICROPHONE = {
  id: 'mic',
  source: 'microphone',
  muted: false,
  rtp_parameters: {
    mid: '0',
    codecs: [{ mimeType: 'audio/opus', payloadType: 111, clockRate: 48_000, channels: 2 }],
    encodings: [{ ssrc: 1234 }],
  },
};
const FINGERPRINT = { algorithm: 'sha-256', value: Array(32).fill('AB').join(':') };
const stranger = ({ stranger: identity }: Scene) => ({ identity });
const knocker = ({ knocker: { identity } }: Scene) => ({ identity });

/** Each actor sends these in order, in a call of their own. The type makes a new RPC need a row. */
// oxfmt-ignore
const TABLE: Record<RpcName, Row> = {
  //                          host  part. viewer agent restr. wait. outsider
  'auth.hello':              ['ok    ok    ok    ok    ok    ok    ok', ({ token }) => ({ token })],
  'session.ping':            ['ok    ok    ok    ok    ok    ok    ok'],
  'users.search':            ['ok    ok    ok    ok    no    ok    ok'],
  'users.watch':             ['ok    ok    ok    ok    no    ok    ok'],
  'users.update':            ['ok    ok    ok    ok    no    ok    ok'],
  'channels.direct':         ['ok    ok    ok    ok    no    ok    ok'],
  'channels.create':         ['ok    ok    ok    ok    no    ok    ok'],
  'channels.list':           ['ok    ok    ok    ok    ok    ok    ok'],
  'channels.get':            ['ok    ok    ok    ok    ok    ok    none'],
  'channels.members':        ['ok    ok    ok    ok    ok    ok    none'],
  'channels.summaries':      ['ok    ok    ok    ok    ok    ok    ok'],
  'channels.plan':           ['ok    ok    ok    ok    no    ok    ok', () => ({ starts_at: '2040-01-01T09:00:00Z' })],
  // The backend made this channel. channels.test.ts has the rights in one that a user made.
  'channels.update':         ['no    no    no    no    no    no    none'],
  'channels.add_members':    ['no    no    no    no    no    no    none'],
  'channels.set_host':       ['no    no    no    no    no    no    none'],
  'channels.remove_member':  ['no    no    no    no    no    no    none'],
  'channels.delete':         ['no    no    no    no    no    no    none'],
  'devices.register':        ['arg   arg   arg   arg   arg   arg   arg'],
  'devices.unregister':      ['ok    ok    ok    ok    ok    ok    ok'],
  'devices.list':            ['ok    ok    ok    ok    ok    ok    ok'],
  'devices.web_push_key':    ['ok    ok    ok    ok    ok    ok    ok'],
  'calls.history':           ['ok    ok    ok    ok    ok    ok    ok'],
  'calls.get_calls':         ['ok    ok    ok    ok    ok    ok    ok'],
  'calls.connect':           ['no    no    no    no    no    no    no'],
  'calls.dial':              ['route route route route no    route route'],
  'calls.get':               ['ok    ok    ok    ok    ok    ok    no'],
  'calls.join':              ['ok    ok    ok    ok    ok    ok    no', () => ({ name: undefined })],
  'calls.call':              ['ok    ok    ok    ok    ok    ok    no', () => ({ name: undefined })],
  'calls.alive':             ['ok    ok    ok    ok    ok    ok    no'],
  'calls.reject':            ['ok    ok    ok    ok    ok    ok    no'],
  'calls.cancel':            ['no    no    no    no    no    no    no'],
  'media.capabilities':      ['ok    ok    ok    ok    ok    ok    ok'],
  'media.connect':           ['ok    ok    ok    ok    ok    gone  gone'],
  'media.restart_ice':       ['ok    ok    ok    ok    ok    gone  gone'],
  'media.check':             ['ok    ok    ok    ok    ok    gone  gone'],
  'media.get_standbys':      ['ok    ok    ok    ok    ok    gone  gone'],
  'media.stand_by':          ['state state state state state gone  gone'],
  'media.subscribe':         ['ok    ok    ok    ok    ok    gone  gone'],
  'media.publish':           ['ok    ok    no    ok    no    gone  gone'],
  'media.open':              ['ok    ok    ok    ok    ok    out   out'],
  'media.close':             ['ok    ok    ok    ok    ok    ok    ok'],
  'calls.hold':              ['ok    ok    ok    ok    ok    out   no'],
  'calls.raise_hand':        ['ok    ok    ok    ok    ok    out   no'],
  'calls.unmute':            ['ok    ok    ok    ok    ok    out   no'],
  'calls.react':             ['ok    ok    ok    ok    ok    out   out'],
  'calls.messages':          ['ok    ok    ok    ok    ok    out   out'],
  'calls.say':               ['ok    ok    no    ok    no    out   no'],
  'calls.open_private_chat': ['ok    ok    ok    ok    ok    out   out'],
  'calls.say_privately':     ['ok    ok    no    ok    no    out   out'],
  'calls.send_data':         ['ok    ok    no    ok    no    out   out'],
  'polls.create':            ['ok    no    no    no    no    out   out'],
  'polls.list':              ['ok    ok    ok    ok    ok    out   out'],
  'polls.vote':              ['ok    ok    ok    ok    ok    out   out'],
  'polls.votes':             ['ok    no    no    no    no    out   out'],
  'polls.close':             ['ok    no    no    no    no    out   out'],
  'polls.delete':            ['ok    no    no    no    no    out   out'],
  'calls.viewers':           ['ok    no    no    no    no    out   out'],
  'calls.audience':          ['ok    ok    ok    ok    ok    out   out'],
  'questions.ask':           ['ok    ok    ok    ok    ok    out   out'],
  'questions.list':          ['ok    ok    ok    ok    ok    out   out'],
  'questions.vote':          ['ok    ok    ok    ok    ok    out   out'],
  'questions.update':        ['ok    no    no    no    no    out   out', () => ({ state: 'answered' })],
  'calls.send_digits':       ['state state no    state no    out   no'],
  'calls.dial_in':           ['ok    ok    no    ok    no    out   no'],
  'calls.add_phone':         ['route no    no    no    no    out   no'],
  'calls.invite':            ['ok    no    no    no    no    out   no', stranger],
  'calls.cancel_invitation': ['ok    no    no    no    no    out   no', ({ rung: { identity } }) => ({ identity })],
  'calls.deny':              ['ok    no    no    no    no    out   no', knocker],
  'calls.admit':             ['ok    no    no    no    no    out   no', knocker],
  'calls.mute':              ['ok    no    no    no    no    out   no'],
  'calls.lower_hand':        ['ok    no    no    no    no    out   no'],
  'calls.update_member':     ['ok    no    no    no    no    out   no'],
  'calls.open_breakouts':    ['ok    no    no    no    no    out   no'],
  'calls.time_breakouts':    ['ok    no    no    no    no    out   no'],
  'calls.close_breakouts':   ['ok    no    no    no    no    out   no'],
  'calls.configure':         ['ok    no    no    no    no    out   no'],
  'calls.remove':            ['ok    no    no    no    no    no    no', knocker],
  'calls.hand_over':         ['ok    no    no    no    no    out   no'],
  'calls.end':               ['ok    no    no    no    no    out   no'],
  'calls.hangup':            ['ok    ok    ok    ok    ok    ok    no'],
  'channels.enter':          ['ok    ok    ok    ok    ok    ok    ok'],
  'channels.leave':          ['ok    ok    ok    ok    ok    ok    ok'],
};

/** A call behind a lobby, with a listed host, another member, someone who waits and someone who is rung. */
async function sceneFor(actor: Actor) {
  const { tenant } = fleet;
  const identity = someone(actor);
  const [owner, other, knocker, rung] = await tenant.wires('owner', 'other', 'knocker', 'rung');
  const wire = await tenant.wire(identity, { carillon: ACTORS[actor] });
  const members = [other.identity, knocker.identity, ...(actor === 'outsider' ? [] : [identity])];
  const { channel } = await tenant.rest('createChannel', { members, hosts: [owner.identity], guests: true });
  const call_id = (await owner.rpc('calls.call', { channel_id: channel.id })).call.id;
  const media = await wire.rpc('media.capabilities');
  const others = await other.rpc('calls.join', { call_id, media });
  await other.rpc('calls.open_private_chat', { call_id });
  const isIn = actor !== 'waiting' && actor !== 'outsider';
  const own = isIn ? await wire.rpc('calls.join', { call_id, media }) : undefined;
  await owner.rpc('calls.configure', { call_id, lobby: true });
  await knocker.rpc('calls.join', { call_id });
  await owner.rpc('calls.invite', { call_id, identity: rung.identity });
  const knocked = actor === 'waiting' ? await wire.rpc('calls.join', { call_id }) : undefined;
  const question = { question: 'Lunch?', options: ['Yes', 'No'] };
  const { poll } = await owner.rpc('polls.create', { call_id, ...question });
  const asked = await other.rpc('questions.ask', { call_id, text: 'When?' });

  const args = {
    ...media,
    call_id,
    channel_id: channel.id,
    meeting_code: channel.meeting_code,
    identity: other.identity,
    identities: [other.identity],
    leg_id: (own ?? knocked ?? others).leg_id,
    path_id: (own ?? others).path!.id,
    direction: 'send',
    dtls_parameters: { role: 'client', fingerprints: [FINGERPRINT] },
    tracks: [MICROPHONE],
    on_hold: false,
    query: 'other',
    name: 'Another name',
    platform: 'fcm',
    token: 'a-device',
    number: '+14155550100',
    digits: '1',
    text: 'Hi',
    reaction: '👍',
    topic: 'form',
    payload: 1,
    permissions: { chat: false },
    rooms: [{}],
    duration_sec: 60,
    locked: true,
    ...question,
    poll_id: poll.id,
    choices: [0],
    question_id: asked.question.id,
  };
  const token = tenant.token(identity, { carillon: ACTORS[actor] });
  return { wire, knocker, rung, stranger: someone('stranger'), token, args };
}

/** These routes take any user's token as far as their input, and then refuse one that is not from signing in. */
const OWN_ACCOUNT_INPUTS: Partial<Record<RouteName, object>> = {
  endOwnSession: { session_id: crypto.randomUUID() },
  changePassword: { current_password: 'correct horse', password: 'another horse' },
  setOwnPicture: { data: '' },
};

describe.concurrent.for(Object.keys(ACTORS) as Actor[])('the %s', (actor) => {
  let scene: Scene;
  beforeAll(async () => {
    scene = await sceneFor(actor);
  });

  test('gets the outcome in the table from every RPC', async ({ expect }) => {
    const { wire, args } = scene;
    const column = Object.keys(ACTORS).indexOf(actor);
    const [got, wanted]: Record<string, string>[] = [{}, {}];
    for (const [name, [outcomes, own]] of Object.entries(TABLE)) {
      // The host has just handed the role over.
      if (name === 'calls.end' && actor === 'host')
        await fleet.tenant.rest('updateMember', {
          call_id: args.call_id,
          identity: wire.identity,
          role: 'host',
        });
      got![name] = await wire.outcome(name, { ...args, ...own?.(scene) });
      wanted![name] = OUTCOMES[outcomes.split(/ +/)[column]!]!;
    }
    expect(got).toEqual(wanted);
  });

  test("can use no route with their token, but their own devices' and the public ones", async ({
    expect,
  }) => {
    const { token, args } = scene;
    const names = (Object.keys(ROUTES) as RouteName[]).filter((name) => ROUTES[name].access !== 'anyone');
    const allowed = [];
    for (const name of names) {
      const input = OWN_ACCOUNT_INPUTS[name] ?? (ROUTES[name].path.startsWith('/v1/me') ? {} : args);
      const { status } = await fleet.tenant.route(name, input, { authorization: `Bearer ${token}` });
      if (status !== 401 && status !== 403) allowed.push(ROUTES[name].path);
    }
    expect(allowed).toEqual(['/v1/devices', '/v1/devices/unregister']);
  });
});

test('the table has a row for every RPC, and an outcome in each column', () => {
  expect(Object.keys(TABLE).sort()).toEqual(Object.keys(RPCS).sort());
  for (const [outcomes] of Object.values(TABLE))
    expect(outcomes.split(/ +/).filter((outcome) => outcome in OUTCOMES)).toHaveLength(
      Object.keys(ACTORS).length,
    );
});
