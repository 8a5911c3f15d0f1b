// One of everything that a deployment stores, made through its public routes.
import { createHash } from 'node:crypto';
import { VisitorApi } from '@carillon/client';
import { readCredentials } from '@carillon/infra';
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

export async function makeKeepsakes(site: Site) {
  const tenant = Tenant.at(site.dataDir, site.origin);
  const [client, app] = [twilioClient(tenant), await Application.start(tenant.keys.auth_token)];
  await new VisitorApi(site.origin).signUp(USER);
  await tenant.rest('createWebhook', { url: NOWHERE, events: ['call.held'] });
  await tenant.rest('createSipTrunk', {
    name: 'Carrier',
    uri: 'sip:127.0.0.1:9',
    username: 'us',
    password: 'sealed by secret.key',
    prefixes: ['+44'],
  });
  await tenant.rest('createSipCredential', { username: 'desk', identity: USER.identity });
  await tenant.rest('setSipAddress', { name: '+14155550100', meetings: true });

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

/** What users and integrators see of them. */
export async function readKeepsakes(site: Site) {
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
      ...(await tenant.rest('listCalls')),
      ...(await tenant.rest('listWebhooks')),
      ...(await tenant.rest('listSipTrunks')),
      ...(await tenant.rest('listSipCredentials')),
      ...(await tenant.rest('listSipAddresses')),
      applications: (await client.applications.list()).map(({ sid, friendlyName, voiceUrl }) => ({
        sid,
        friendlyName,
        voiceUrl,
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

/** Once the stream has the end of both calls. */
export function settledKeepsakes(site: Site) {
  return until('both calls have finished', async () => {
    const seen = await readKeepsakes(site);
    return seen.events.filter((event) => event.endsWith('call.finished')).length === 2 && seen;
  }) as ReturnType<typeof readKeepsakes>;
}
