// A clinic's backend: it books a visit, admits the patient, pushes a form, bills the minutes and erases the patient.
// It stores nothing, because the channel holds the visit. It has no sign-in, so keep it on loopback.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer, json } from 'node:stream/consumers';
import { createClient, isError, mintAccessToken, verifyWebhook } from '@carillon/server';

function stop(message) {
  console.error(message);
  process.exit(1);
}
const setting = (name) =>
  process.env[name] || stop(`Set ${name}. "carillon accounts show" prints its value.`);
const key = {
  accountSid: setting('ACCOUNT_SID'),
  apiKey: setting('API_KEY'),
  apiSecret: setting('API_SECRET'),
};
const {
  CARILLON_URL = 'http://localhost:8080',
  PAGE_URL = 'http://localhost:5173',
  PORT = '3000',
} = process.env;
const origin = `http://127.0.0.1:${PORT}`;
const carillon = createClient({ url: CARILLON_URL, ...key });

const MINUTE = 60_000;
const FORM = {
  title: 'Before we begin',
  questions: ['What brings you here?', 'Which medicines do you take?'],
};
// An identity for each visit, so that erasing it leaves the patient's other visits alone.
const patientOf = ({ external_id }) => `patient-${external_id}`;

async function book({ doctor, patient, starts_at = Date.now(), minutes = 30 }) {
  const start = new Date(starts_at).getTime();
  if (!doctor || !patient) throw new SyntaxError('Give "doctor" (an identity) and "patient" (a name).');
  if (!(start && minutes > 0)) throw new SyntaxError('"starts_at" must be a time, and "minutes" above 0.');
  const { channel } = await carillon.createChannel({
    name: 'Your appointment',
    hosts: [doctor],
    lobby: true,
    opens_at: new Date(start - 10 * MINUTE),
    closes_at: new Date(start + minutes * MINUTE),
    external_id: randomUUID(),
    // Every event repeats the metadata, and it outlives an erasure, so the patient's name is not in it.
    metadata: { app: 'appointments', doctor, cents_per_minute: 200 },
  });
  await carillon.createUser({ identity: patientOf(channel), name: patient });
  const link = `${origin}/visits/${channel.id}`;
  return { visit: channel.external_id, doctor: `${link}/doctor`, patient: `${link}/patient` };
}

// A token lasts a day at most, so it is minted when a link is opened. Your own sign-in belongs here.
async function pageFor(channel_id, who) {
  const { channel } = await carillon.getChannel({ channel_id });
  const identity = who === 'doctor' ? channel.metadata.doctor : patientOf(channel);
  const { user } = await carillon.getUser({ identity });
  const limits = who === 'doctor' ? {} : { name: user.name, directory: false };
  const token = await mintAccessToken(key, { identity, room: channel.id, ...limits });
  return `${PAGE_URL}#${new URLSearchParams({ url: CARILLON_URL, token })}`;
}

// Reading the call, and not only the event, makes this right in either order of arrival, and when it is repeated.
async function admit(call) {
  const { members } = await carillon.listMembers({ call_id: call.id });
  const stateOf = (identity) => members.find((member) => member.identity === identity)?.state;
  if (stateOf(call.metadata.doctor) === 'joined' && stateOf(patientOf(call)) === 'waiting')
    await carillon.updateMember({ call_id: call.id, identity: patientOf(call), admitted: true });
}

async function settle(call) {
  const { attendance } = await carillon.getAttendance({ call_id: call.id });
  const staysOf = (identity) => attendance.filter((stay) => stay.identity === identity);
  const overlap = (...stays) =>
    Math.min(...stays.map((stay) => Date.parse(stay.left_at))) -
    Math.max(...stays.map((stay) => Date.parse(stay.joined_at)));
  let together = 0;
  for (const doctor of staysOf(call.metadata.doctor))
    for (const patient of staysOf(patientOf(call))) together += Math.max(0, overlap(doctor, patient));
  // If one left before the other came, the booking stands.
  if (together === 0) return;

  // A webhook can arrive twice, so give your billing system the call's id as its idempotency key.
  const minutes = Math.ceil(together / MINUTE);
  const cents = minutes * call.metadata.cents_per_minute;
  console.log(JSON.stringify({ bill: call.id, visit: call.external_id, minutes, cents }));
  await carillon.deleteChannel({ channel_id: call.channel_id }).catch(ignore('not_found'));
  await carillon.deleteUser({ identity: patientOf(call) }).catch(ignore('not_found'));
}

async function onEvent({ type, data: { call, member } }) {
  if (call?.metadata.app !== 'appointments') return;
  if (type === 'call.finished') await settle(call);
  else if (type === 'call.joined' && member.identity === patientOf(call))
    await carillon.sendData({ call_id: call.id, topic: 'form', payload: FORM, to: [member.identity] });
  else await admit(call);
}

const ignore = (code) => (error) => (isError(error, code) ? undefined : Promise.reject(error));

async function handle(request, response) {
  const route = `${request.method} ${request.url}`;
  const link = /^GET \/visits\/([\w-]+)\/(doctor|patient)$/.exec(route);
  if (link) return response.writeHead(302, { location: await pageFor(link[1], link[2]) }).end();
  if (route === 'POST /visits') return response.end(JSON.stringify(await book(await json(request)), null, 2));
  if (route !== 'POST /events') return response.writeHead(404).end('Book a visit with POST /visits.\n');
  // A failed delivery holds back the call's later events, so one that comes too late must succeed.
  await onEvent(verifyWebhook(await buffer(request), request.headers, secret)).catch(ignore('call_finished'));
  response.end();
}

const { secret } = await carillon
  .createWebhook({ url: `${origin}/events`, events: ['call.knocked', 'call.joined', 'call.finished'] })
  .catch((error) => stop(`Check CARILLON_URL and the API key. ${error.message}`));

const server = createServer((request, response) => {
  handle(request, response).catch((error) => {
    const isBadRequest =
      error instanceof SyntaxError || isError(error, 'invalid_argument', 'invalid_signature');
    const status = isBadRequest ? 400 : (error.status ?? 500);
    if (status >= 500) console.error(error);
    response.writeHead(status, { 'content-type': 'text/plain' }).end(`${error.message}\n`);
  });
});
await once(server.listen(PORT, '127.0.0.1'), 'listening');
console.log(`Book a visit: curl ${origin}/visits -d '{"doctor": "dr-grey", "patient": "Ada Lovelace"}'`);
