// Frames as Twilio's SDK sends them, in the orders that a browser cannot be made to keep.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

let telephony: TelephonyFixture<SharedFleet>;
beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

/** The offers of one peer connection. */
function peerConnection() {
  const fingerprint = randomBytes(32).toString('hex').toUpperCase().match(/../g)!.join(':');
  return (ufrag = 'first') =>
    `v=0\r\nm=audio 9 UDP/TLS/RTP/SAVPF 0\r\na=mid:0\r\na=ice-ufrag:${ufrag}\r\na=fingerprint:sha-256 ${fingerprint}\r\na=setup:actpass\r\na=ssrc:7 cname:a\r\n`;
}

async function device(token: string) {
  const socket = new WebSocket(`${telephony.tenant.origin.replace('http', 'ws')}/signal`).on(
    'error',
    () => {},
  );
  const frames: { type: string; payload: { callsid: string; sdp?: string; error?: { code: number } } }[] = [];
  socket.on('message', (data: Buffer) => data.length > 1 && frames.push(JSON.parse(String(data))));
  const send = (type: string, payload: object) => socket.send(JSON.stringify({ type, payload }));
  const all = (wanted: string) => frames.filter(({ type }) => type === wanted).map(({ payload }) => payload);
  const got = (type: string, index = 0) => until(`${type} arrives`, () => all(type)[index]);
  await once(socket, 'open');
  send('listen', { token });
  await got('connected');
  /** Frames are handled in order, so this also shows that all before it have been. */
  const register = () => {
    const index = all('ready').length;
    send('register', { media: { audio: true } });
    return got('ready', index);
  };
  return { socket, frames, send, all, got, register };
}

async function inCall(ttl = 3600) {
  const { sid } = await telephony.application(`<Play digits="1"/>${WAIT}`);
  const [token, offer] = [
    telephony.tenant.token(someone('ada'), { outgoingApplicationSid: sid, ttl }),
    peerConnection(),
  ];
  const first = await device(token);
  first.send('invite', { callsid: 'TJ1', sdp: offer() });
  const { callsid } = await first.got('answer');
  const resume = async (sdp: string) => {
    const next = await device(token);
    next.send('invite', { callsid, sdp, reconnect: 'yes' });
    return next;
  };
  return { first, callsid, offer, resume };
}

describe.concurrent('a Twilio device', () => {
  test('whose user is revoked loses its call and its socket', async () => {
    const { first, callsid } = await inCall();
    const closed = once(first.socket, 'close');
    const { from } = await telephony.client.calls(callsid).fetch();
    await telephony.tenant.rest('revokeUser', { identity: from.replace('client:', '') });
    expect((await closed)[0]).toBe(4403);
    await telephony.waitForStatus(callsid, 'completed');
  });

  test("is told of a ring and of its end in the SDK's frames, and gets none of Carillon's", async () => {
    const [ada, identity] = [await telephony.callee('ada'), someone('ben')];
    const ben = await device(telephony.tenant.token(identity));
    await ben.register();
    await ada.ring(identity);
    await ben.got('invite');
    const { calls } = await ada.rpc('calls.get_calls', {});
    await ada.rpc('calls.hangup', { call_id: calls[0]!.id });
    await ben.got('cancel');
    expect(ben.frames.map(({ type }) => type)).toEqual(['connected', 'ready', 'invite', 'cancel']);
  });

  test('that lets go of a ring is not rung by it again', async () => {
    const [ada, identity] = [await telephony.callee('ada'), someone('ben')];
    const ben = await device(telephony.tenant.token(identity));
    await ben.register();
    await ada.ring(identity);
    ben.send('hangup', { callsid: (await ben.got('invite')).callsid });
    for (let round = 0; round < 3; round++) await ben.register();
    expect(ben.all('invite')).toHaveLength(1);
  });

  test('is one of at most ten that a ring is offered to', async () => {
    const [ada, identity] = [await telephony.callee('ada'), someone('ben')];
    const tabs = await Promise.all(
      Array.from({ length: LIMITS.devicesRung + 2 }, () => device(telephony.tenant.token(identity))),
    );
    await Promise.all(tabs.map(({ register }) => register()));
    await ada.ring(identity);
    for (let round = 0; round < 2; round++) await Promise.all(tabs.map(({ register }) => register()));
    expect(tabs.flatMap(({ all }) => all('invite'))).toHaveLength(LIMITS.devicesRung);
  });

  test('whose call another page has taken over is told so, and can neither take it back nor end it', async () => {
    const { first, callsid, offer, resume } = await inCall();
    await (await resume(peerConnection()())).got('answer');
    first.send('reinvite', { callsid, sdp: offer('second') });
    first.send('hangup', { callsid });
    await first.got('hangup');
    await first.register();
    expect([first.all('answer').length, (await telephony.client.calls(callsid).fetch()).status]).toEqual([
      1,
      'in-progress',
    ]);
  });

  test('resumes with an expired token on its own peer connection alone, and has an ICE restart answered then', async () => {
    const { first, offer, resume } = await inCall(5);
    first.socket.terminate();
    await sleep(5000);
    expect((await (await resume(peerConnection()())).got('hangup')).error?.code).toBe(31_205);
    expect((await (await resume(offer())).got('answer')).sdp).toBeUndefined();
    expect((await (await resume(offer('second'))).got('answer')).sdp).toContain('a=ice-ufrag:');
  });

  test('is refused an SDP that no browser would make', async () => {
    const ada = await device(telephony.tenant.token(someone('ada')));
    ada.send('invite', { callsid: 'TJ1', sdp: 'a=x\r\n'.repeat(20_000) });
    expect((await ada.got('error')).error?.code).toBe(31_100);
  });
});
