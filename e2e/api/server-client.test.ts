import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { createClient, mintAccessToken, type ServerClient, type SigningKey } from '@carillon/server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { freePort } from '../support/ports.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

let fleet: SharedFleet;
let settings: SigningKey & { url: string };
let carillon: ServerClient;

beforeAll(async () => {
  fleet = await SharedFleet.join();
  const { account_sid: accountSid, api_key: apiKey, api_secret: apiSecret } = fleet.tenant.keys;
  settings = { url: fleet.tenant.origin, accountSid, apiKey, apiSecret };
  carillon = createClient(settings);
});
afterAll(() => fleet?.close());

async function enter(token: string, channel_id: string) {
  const wire = await fleet.tenant.socket();
  const { user } = await wire.rpc('auth.hello', { token });
  const { call } = await wire.rpc('calls.call', { channel_id });
  return Object.assign(wire, { user, call });
}

describe('@carillon/server', () => {
  test('any identity reaches its user, through a path and through a query', async () => {
    for (const identity of [
      'a/b',
      '../account',
      'a?b#c',
      '%2e%2e',
      '100%',
      ' a+b ',
      '...',
      'a\\b',
      'zoë 👩‍⚕️',
    ]) {
      const { channel } = await carillon.createChannel({ name: 'Odd', members: [identity] });
      expect((await carillon.getUser({ identity })).user.identity).toBe(identity);
      expect((await carillon.listChannels({ identity })).channels).toEqual([channel]);
    }
  });

  test('a list gives one page when awaited, and all its items when iterated', async () => {
    const ids = [];
    for (const name of 'abcde')
      ids.unshift((await carillon.createChannel({ name, external_id: 'paged' })).channel.id);
    const query = { external_id: 'paged', limit: 2 };
    expect((await carillon.listChannels(query)).channels.map(({ id }) => id)).toEqual(ids.slice(0, 2));
    expect(await Array.fromAsync(carillon.listChannels(query), ({ id }) => id)).toEqual(ids);
  });

  test("an error has the server's code and status, and a misspelt field is one", async () => {
    await expect(carillon.getUser({ identity: 'nobody' })).rejects.toMatchObject({
      code: 'not_found',
      status: 404,
    });
    await expect(createClient({ ...settings, apiSecret: 'wrong' }).getAccount()).rejects.toMatchObject({
      code: 'unauthenticated',
      status: 401,
    });
    await expect(carillon.createChannel({ name: 'Typo', loby: true } as never)).rejects.toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining('loby'),
    });
  });

  test('a request whose reply is lost takes effect once', async () => {
    let sent = 0;
    const lossy: typeof fetch = async (...args) => {
      const response = await fetch(...args);
      return ++sent === 1 ? Promise.reject(new Error('The reply was lost.')) : response;
    };
    const input = { name: 'Once', external_id: 'once' };
    const { channel } = await createClient({ ...settings, fetch: lossy }).createChannel(input);
    expect(sent).toBe(2);
    expect((await carillon.listChannels({ external_id: 'once' })).channels).toEqual([channel]);
  });

  test("the server applies a token's whole grant", async () => {
    const { channel } = await carillon.createChannel({ name: 'Granted' });
    const granted = { name: 'Scribe', kind: 'agent', role: 'viewer', permissions: { chat: true } } as const;
    await enter(await mintAccessToken(settings, { identity: someone('ada'), room: channel.id }), channel.id);
    const token = await mintAccessToken(settings, { identity: 'scribe', room: channel.id, ...granted });
    expect((await enter(token, channel.id)).call.members).toContainEqual(
      expect.objectContaining({
        ...granted,
        permissions: expect.objectContaining({ chat: true, send_data: false }),
      }),
    );
  });
});

describe('examples/appointments', () => {
  const start = (env: Record<string, string>) =>
    spawn(process.execPath, [join(import.meta.dirname, '../../examples/appointments/server.mjs')], { env });
  const printed: string[] = [];
  let origin: string;

  beforeAll(async () => {
    const PORT = String(await freePort());
    const { url: CARILLON_URL, accountSid: ACCOUNT_SID, apiKey: API_KEY, apiSecret: API_SECRET } = settings;
    const backend = start({ CARILLON_URL, ACCOUNT_SID, API_KEY, API_SECRET, PORT });
    let errors = '';
    backend.stderr.on('data', (chunk) => (errors += chunk));
    createInterface(backend.stdout).on('line', (line) => printed.push(line));
    await until('the backend starts', () => printed.length > 0 || errors);
    expect(errors).toBe('');
    origin = `http://127.0.0.1:${PORT}`;
    return () => {
      backend.kill();
      expect(errors).toBe('');
    };
  });

  const post = (path: string, body: object) =>
    fetch(origin + path, { method: 'POST', body: JSON.stringify(body) });

  async function book() {
    const doctor = someone('dr');
    const links = await (await post('/visits', { doctor, patient: 'Ada Lovelace', minutes: 20 })).json();
    const [channel] = (await carillon.listChannels({ external_id: links.visit })).channels;
    const tokenOf = async (who: 'doctor' | 'patient') => {
      const { headers } = await fetch(links[who], { redirect: 'manual' });
      return new URLSearchParams(new URL(headers.get('location')!).hash.slice(1)).get('token')!;
    };
    const arrive = async (who: 'doctor' | 'patient') => enter(await tokenOf(who), channel!.id);
    const bills = () => printed.filter((line) => line.includes(links.visit)).map((line) => JSON.parse(line));
    return { doctorId: doctor, links, channel: channel!, arrive, bills };
  }

  /** Waits until the backend has handled the call's events so far. */
  async function handled(callId: string) {
    const [webhook] = (await carillon.listWebhooks()).webhooks;
    await until('the webhooks are delivered', async () => {
      const all = await Array.fromAsync(carillon.listDeliveries({ webhook_id: webhook!.id }));
      const own = all.filter(({ call_id }) => call_id === callId);
      return own.length > 0 && own.every(({ state }) => state === 'delivered');
    });
  }

  test.for([
    ['patient', 'doctor', 'waiting'],
    ['doctor', 'patient', 'joined'],
  ] as const)(
    'a visit runs from booking to erasure when the %s comes first',
    async ([first, second, state]) => {
      const { doctorId, links, channel, arrive, bills } = await book();
      expect(channel).toMatchObject({ hosts: [doctorId], lobby: true, metadata: { doctor: doctorId } });
      expect(Date.parse(channel.closes_at!) - Date.parse(channel.opens_at!)).toBe(30 * 60_000);

      const early = await arrive(first);
      const call_id = early.call.id;
      await handled(call_id);
      expect((await carillon.listMembers({ call_id })).members).toMatchObject([{ state }]);
      const late = await arrive(second);
      const [doctor, patient] = first === 'doctor' ? [early, late] : [late, early];
      const { identity } = patient.user;
      const { member } = await doctor.event('call.joined', call_id, identity);
      expect(member).toMatchObject({ name: 'Ada Lovelace', role: 'participant' });

      const dataOf = ({ signals }: typeof patient) =>
        signals.filter(({ event }) => event === 'data.received');
      await expect
        .poll(() => dataOf(patient))
        .toMatchObject([{ topic: 'form', from: null, payload: { title: 'Before we begin' } }]);
      await patient.rpc('calls.send_data', { call_id, topic: 'answers', payload: 'A cough.' });
      await expect.poll(() => dataOf(doctor)).toMatchObject([{ topic: 'answers', from: { identity } }]);

      expect(await patient.outcome('calls.remove', { call_id, identity: doctorId })).toBe('forbidden');
      expect(await patient.outcome('users.update', { name: 'Dr Ada' })).toBe('forbidden');
      expect(await patient.outcome('users.search', { query: 'dr' })).toBe('forbidden');

      await doctor.rpc('calls.end', { call_id });
      await handled(call_id);
      await expect.poll(bills).toEqual([{ bill: call_id, visit: links.visit, minutes: 1, cents: 200 }]);
      await expect(carillon.getUser({ identity })).rejects.toMatchObject({ code: 'not_found' });
      const records = async () =>
        JSON.stringify([await carillon.getCall({ call_id }), await carillon.getAttendance({ call_id })]);
      await expect.poll(records).not.toMatch(new RegExp(`Lovelace|${identity}`));
      expect(await records()).toContain(doctorId);
      expect((await fetch(links.patient, { redirect: 'manual' })).status).toBe(404);
    },
  );

  test('a patient who gives up waiting is not billed, and can come back', async () => {
    const { arrive, bills } = await book();
    const patient = await arrive('patient');
    const call_id = patient.call.id;
    await patient.rpc('calls.hangup', { call_id });
    await until(
      'the call ends',
      async () => (await carillon.getCall({ call_id })).call.status === 'finished',
    );
    await handled(call_id);
    expect((await arrive('patient')).user.name).toBe('Ada Lovelace');
    expect(bills()).toEqual([]);
  });

  test('it refuses a forged event and a bad booking, and names a missing setting', async () => {
    expect((await post('/events', { type: 'call.finished' })).status).toBe(400);
    expect(
      await (await post('/visits', { doctor: 'dr', patient: 'Ada', starts_at: 'soon' })).text(),
    ).toContain('starts_at');
    const unset = start({ ACCOUNT_SID: settings.accountSid });
    const [message, [code]] = await Promise.all([text(unset.stderr), once(unset, 'close')]);
    expect([code, message]).toEqual([1, expect.stringMatching(/^Set API_KEY\./)]);
  });
});
