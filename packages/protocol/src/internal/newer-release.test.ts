// Messages as a server of a newer release might write them.
import { describe, expect, test } from 'vitest';
import { FLEET } from './fleet.js';
import { REMOTE_PIPE, SFU } from './sfu.js';
import { VOICE } from './voice.js';

const ID = '0b0e7f0c-5d0e-4b6e-9d55-3f1c2a4b5c6d';
const SID = `CA${'0'.repeat(32)}`;

describe('a voice node', () => {
  const spec = {
    sid: SID,
    revision: 1,
    party: { is: 'seat', leg_id: SID },
    room: null,
    hears: [],
    playback: null,
    overlays: [],
    takes: [],
    speech: false,
  };
  const read = (changes: object) => VOICE.mediaSpec.body.parse({ ...spec, ...changes });
  const playing = (...prompts: object[]) => ({ playback: { id: 'p', cues: [{ prompts, loop: 1 }] } });
  const beep = { is: 'tune', name: 'beep' };

  test('passes over an unknown field', () => {
    expect(read({ captions: true })).toEqual(spec);
  });

  test('plays the prompts around one of an unknown kind or name', () => {
    const prompts = [beep, { is: 'stream', url: 'wss://a' }, { is: 'tune', name: 'gong' }, beep];
    expect(read(playing(...prompts))).toMatchObject(playing(beep, beep));
  });

  test('plays the default ringback for an unknown country', () => {
    expect(read(playing({ is: 'ringback', country: 'ke' }))).toMatchObject(
      playing({ is: 'ringback', country: 'us' }),
    );
  });

  test('passes over an unknown party and an unknown source of audio', () => {
    const known = { sid: SID, side: 'voice' };
    expect(read({ party: { is: 'agent' }, hears: [{ sid: SID, side: 'whisper' }, known] })).toMatchObject({
      party: null,
      hears: [known],
    });
  });

  test('keeps a SIP party whose dialog has an unknown transport', () => {
    const party = { is: 'sip', attempt: 0, answered: true, early: false, refers: false };
    const dialog = {
      call_id: '1',
      local: 'a',
      remote: 'b',
      target: 'c',
      routes: [],
      sequence: 1,
      behind_nat: false,
    };
    const over = (transport: string) =>
      read({ party: { ...party, dialog: { ...dialog, flow: { transport, ip: '192.0.2.1', port: 1 } } } })
        .party;
    expect(over('tls')).toMatchObject({ ...party, dialog });
    expect(over('wss')).toEqual({ ...party, dialog: null });
  });

  test('skips a recording of an unknown track, and records silence during an unknown kind of pause', () => {
    const recording = { sid: 'RE1', track: 'both', pause: 'bleep', silence_ms: null };
    expect(read({ takes: [{ ...recording, track: 'surround' }, recording] }).takes).toEqual([
      { ...recording, pause: 'silence' },
    ]);
  });

  test('still refuses a known prompt that is malformed', () => {
    expect(() => read(playing({ is: 'silence', ms: 'long' }))).toThrow('expected number');
  });

  test('gets its other calls, and those that have ended, beside a spec that it cannot read', () => {
    const gone = [{ sid: SID, status: 'completed' }];
    const reply = { changed: [{ ...spec, revision: 'two' }, spec], gone };
    expect(VOICE.syncMediaSpecs.reply.parse(reply)).toEqual({ changed: [null, spec], gone });
  });
});

describe('an SFU', () => {
  const bySource = (track: object) => ['hologram', 'camera'].map((source) => ({ ...track, source }));

  test('publishes the tracks beside one of an unknown source', () => {
    const tracks = bySource({ id: 't', muted: false, height: 360 });
    const body = { call_id: ID, path_id: ID, tracks, silence: { on: false, version: 1 } };
    expect(SFU.publish.body.parse(body).tracks).toEqual([tracks[1]]);
  });

  test('receives the piped tracks beside one of an unknown source', () => {
    const tracks = bySource({ leg_id: SID, track_id: 't', height: 360, rtp_parameters: {} });
    for (const { reply } of [SFU.pipe, REMOTE_PIPE])
      expect(reply.parse({ end: null, tracks, gone: [] }).tracks).toEqual([tracks[1]]);
  });

  test('opens a gateway with the formats that it knows, and needs at least one', () => {
    const [g722, pcmu] = ['G722', 'PCMU'].map((name) => ({ name, payload_type: 0, clock_rate: 8000 }));
    expect(SFU.openGateway.body.parse({ gateway_id: ID, formats: [g722, pcmu] }).formats).toEqual([pcmu]);
    expect(SFU.openGateway.body.safeParse({ gateway_id: ID, formats: [g722] }).success).toBe(false);
  });
});

describe('the API', () => {
  test('reads the heartbeat and the status of a node with an unknown role', () => {
    const status = { id: 'r1', role: 'recorder', pid: 1, region: 'eu', legs: 0 };
    expect(FLEET.status.reply.parse(status)).toEqual(status);
    expect(FLEET.heartbeat.body.parse({ ...status, incarnation: ID, jobs: 3 })).toEqual({
      ...status,
      incarnation: ID,
    });
  });

  test('passes over a subscription of an unknown source, and an unknown quality', () => {
    const known = { leg_id: SID, track_id: 't', id: 'c', source: 'camera', rtp_parameters: {} };
    const subscriptions = [{ ...known, source: 'hologram' }, known];
    expect(SFU.subscribe.reply.parse({ subscriptions })).toEqual({ subscriptions: [known] });
    expect(SFU.quality.reply.parse({ paths: { a: 'lost', b: 'fair' } })).toEqual({ paths: { b: 'fair' } });
  });
});
