// One of each kind of thing that a deployment stores, made and read through its public routes. The deployment may be a
// release, so only use what every release has.
import { createECDH, createHash, randomBytes } from 'node:crypto';
import { VisitorApi } from '@carillon/client';
import { readCredentials } from '@carillon/infra';
import type { RouteInput, RouteName, RouteOutput } from '@carillon/protocol';
import { connect } from '@nats-io/transport-node';
import type { Site } from '../support/command.ts';
import { storedEvents } from '../support/stream.ts';
import { Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { Application, twiml } from '../support/voice/application.ts';
import { twilioClient } from '../support/voice/telephony-fixture.ts';

const USER = { identity: 'zoë', password: 'correct horse', name: 'Zoë \\. "李" \u2028🔔' };
/** Nothing listens there. */
const NOWHERE = 'http://127.0.0.1:9/';

/** Unlike `Tenant.rest`, it accepts a release's reply, which lacks the fields that were added later. */
async function rest<Name extends RouteName>(tenant: Tenant, name: Name, input?: RouteInput<Name>) {
  const { status, body } = await tenant.route(name, input);
  if (status >= 300) throw new Error(`${name}: ${status} ${JSON.stringify(body)}`);
  return body as RouteOutput<Name>;
}

export async function makeSampleData(site: Site) {
  const tenant = Tenant.at(site.dataDir, site.origin);
  const [client, app] = [twilioClient(tenant), await Application.start(tenant.keys.auth_token)];
  await new VisitorApi(site.origin).signUp(USER);
  await rest(tenant, 'createWebhook', { url: NOWHERE, events: ['call.held'] });
  await rest(tenant, 'createSipTrunk', {
    name: 'Carrier',
    uri: 'sip:127.0.0.1:9',
    username: 'us',
    password: 'sealed by secret.key',
    prefixes: ['+44'],
  });
  await rest(tenant, 'createSipCredential', { username: 'desk', identity: USER.identity });
  await rest(tenant, 'setSipAddress', { name: '+14155550100', meetings: true });
  await rest(tenant, 'registerDevice', {
    identity: USER.identity,
    platform: 'web',
    token: NOWHERE,
    keys: {
      p256dh: createECDH('prime256v1').generateKeys('base64url'),
      auth: randomBytes(16).toString('base64url'),
    },
  });
  await client.queues.create({ friendlyName: 'Support', maxSize: 7 });
  await client.newKeys.create({ friendlyName: 'Second key' });

  const [zoe, ben] = [await tenant.wire(USER.identity), await tenant.wire('ben')];
  const meeting = await zoe.meet([ben.identity]);
  await zoe.rpc('calls.say', { call_id: meeting.id, text: 'One\ttab,\n\\.\nand a \\N' });
  await zoe.rpc('calls.hangup', { call_id: meeting.id });

  const record = app.hook(async ({ CallSid }) => {
    await client.calls(CallSid!).recordings.create({ trim: 'do-not-trim' });
    return twiml('<Say>Keep this.</Say>');
  });
  const voiceUrl = app.hook(`<Say>Hi</Say><Redirect>${record.url}</Redirect>`).url;
  const { sid } = await client.applications.create({ friendlyName: 'Recorder', voiceUrl });
  await (await tenant.wire(USER.identity, { outgoingApplicationSid: sid })).rpc('calls.connect', {});
  await until(
    'the recording is whole',
    async () => (await client.recordings.list())[0]?.status === 'completed',
  );
  await client.applications(sid).update({ voiceUrl: NOWHERE });
  app.close();
  await tenant.close();
}

/** What users and integrators can read of the sample data. */
export async function readSampleData(site: Site) {
  const { events, ...keys } = readCredentials(site.dataDir);
  const tenant = new Tenant(keys, site.origin);
  const client = twilioClient(tenant);
  const { token } = await new VisitorApi(site.origin).signIn(USER);
  const wire = await tenant.socket();
  const { user } = await wire.rpc('auth.hello', { token });
  const nc = await connect({ servers: events.url, user: events.user!, pass: events.password! });
  const recordings = (await client.recordings.list()).map(async ({ sid, mediaUrl }) => {
    const response = await fetch(`${site.origin}${new URL(mediaUrl).pathname}.wav`, {
      headers: { authorization: `Basic ${btoa(`${keys.api_key}:${keys.api_secret}`)}` },
    });
    const file = Buffer.from(await response.arrayBuffer());
    return { sid, bytes: file.length, sha256: createHash('sha256').update(file).digest('hex') };
  });
  try {
    return {
      keys,
      eventsLogin: [events.user, events.password],
      name: user.name,
      webPushKey: await wire.rpc('devices.web_push_key'),
      ...(await rest(tenant, 'getAccount')),
      // Presence depends on who is connected, and is not stored.
      users: (await rest(tenant, 'listUsers')).users.map((stored) => ({ ...stored, presence: null })),
      ...(await rest(tenant, 'listChannels')),
      ...(await rest(tenant, 'listCalls')),
      history: await wire.send('calls.history').then(({ result }) => result.calls),
      ...(await rest(tenant, 'listDevices', { identity: USER.identity })),
      ...(await rest(tenant, 'listWebhooks')),
      ...(await rest(tenant, 'listSipTrunks')),
      ...(await rest(tenant, 'listSipCredentials')),
      ...(await rest(tenant, 'listSipAddresses')),
      applications: (await client.applications.list()).map(({ sid, friendlyName, voiceUrl }) => ({
        sid,
        friendlyName,
        voiceUrl,
      })),
      queues: (await client.queues.list()).map(({ sid, friendlyName, maxSize }) => ({
        sid,
        friendlyName,
        maxSize,
      })),
      apiKeys: (await client.keys.list()).map(({ sid, friendlyName }) => ({ sid, friendlyName })),
      twimlCalls: (await client.calls.list()).map(({ sid, from, status, duration }) => ({
        sid,
        from,
        status,
        duration,
      })),
      recordings: await Promise.all(recordings),
      events: (await storedEvents(nc))
        .map(({ subject, sequence, id, type }) => `${subject} ${sequence} ${id} ${type}`)
        .sort(),
    };
  } finally {
    await Promise.all([nc.close(), tenant.close()]);
  }
}

/** Reads it once the event stream has the `call.finished` of both calls. */
export function settledSampleData(site: Site) {
  return until('both calls have finished', async () => {
    const seen = await readSampleData(site);
    return seen.events.filter((event) => event.endsWith('call.finished')).length === 2 && seen;
  }) as ReturnType<typeof readSampleData>;
}
