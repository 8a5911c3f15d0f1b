// A call centre with a menu, a queue, agents and voicemail. It is an ordinary Twilio application: the lines that
// name CARILLON_URL, and the preset in the page, are all that moves it. It has no sign-in, so keep it on loopback.
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import express from 'express';
import twilio from 'twilio';

const { TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN, TWILIO_API_KEY, TWILIO_API_SECRET, CARILLON_URL } =
  process.env;
const { PORT = '3000', PATIENCE_SEC = '60' } = process.env;
const origin = `http://localhost:${PORT}`;

const client = twilio(TWILIO_ACCOUNT_SID, TWILIO_AUTH_TOKEN);
client.api.baseUrl = CARILLON_URL;

const settings = { friendlyName: 'Call centre', voiceUrl: `${origin}/voice/start` };
const [known] = await client.applications.list({ friendlyName: settings.friendlyName });
const application = await (known ? known.update(settings) : client.applications.create(settings));

const voice = express.Router().use(express.urlencoded(), twilio.webhook());
const step = (path, write) =>
  voice.post(path, (request, response) => {
    const twiml = new twilio.twiml.VoiceResponse();
    write(twiml, request.body);
    response.type('xml').send(twiml.toString());
  });

step('/start', (twiml, { role }) => {
  if (role === 'agent')
    return twiml.dial({ timeout: 600, record: 'record-from-answer-dual' }).queue('support');
  twiml.gather({ numDigits: 1, action: 'choice' }).say('For support, press 1. To leave a message, press 2.');
  return twiml.redirect('start');
});

step('/choice', (twiml, { Digits }) => {
  if (Digits === '1') return twiml.enqueue({ waitUrl: 'wait', action: 'after-queue' }, 'support');
  return twiml.redirect(Digits === '2' ? 'voicemail' : 'start');
});

step('/wait', (twiml, { QueuePosition, QueueTime }) => {
  if (Number(QueueTime) >= Number(PATIENCE_SEC)) return twiml.leave();
  twiml.say(`You are number ${QueuePosition} in the queue.`);
  return twiml.pause({ length: 5 });
});

step('/after-queue', (twiml, { QueueResult }) =>
  QueueResult === 'bridged' ? twiml.hangup() : twiml.redirect('voicemail'),
);

step('/voicemail', (twiml) => {
  twiml.say('Leave a message.');
  twiml.record({ maxLength: 120, finishOnKey: '#', action: 'thanks' });
});

step('/thanks', (twiml) => twiml.say('Thank you.'));

const app = express().use('/voice', voice);
const file = (specifier) => fileURLToPath(import.meta.resolve(specifier));
app.use(express.static(file('./public')));
app.use('/twilio', express.static(file('../node_modules/@twilio/voice-sdk/dist'), { dotfiles: 'allow' }));
// A page that knows Carillon's address can name this script itself.
app.get('/preset.js', (_, response) => response.redirect(`${CARILLON_URL}/twilio-preset.js`));

app.get('/token', ({ query }, response) => {
  const { AccessToken } = twilio.jwt;
  const role = query.role === 'agent' ? 'agent' : 'customer';
  const token = new AccessToken(TWILIO_ACCOUNT_SID, TWILIO_API_KEY, TWILIO_API_SECRET, {
    identity: `${role}_${crypto.randomUUID().slice(0, 8)}`,
  });
  token.addGrant(
    new AccessToken.VoiceGrant({
      outgoingApplicationSid: application.sid,
      outgoingApplicationParams: { role },
    }),
  );
  response.json({ token: token.toJwt(), url: CARILLON_URL });
});

app.get('/voicemails', async (_, response) => {
  const recordings = await client.recordings.list({ limit: 50 });
  const messages = recordings.filter(
    ({ source, status }) => source === 'RecordVerb' && status === 'completed',
  );
  response.json(messages.map(({ sid, dateCreated, duration }) => ({ sid, dateCreated, duration })));
});

app.get('/voicemails/:sid', async ({ params }, response) => {
  const { mediaUrl } = await client.recordings(params.sid).fetch();
  const audio = await fetch(mediaUrl, {
    headers: { authorization: `Basic ${btoa(`${TWILIO_ACCOUNT_SID}:${TWILIO_AUTH_TOKEN}`)}` },
  });
  Readable.fromWeb(audio.body).pipe(response.status(audio.status).type('wav'));
});

app.listen(Number(PORT), '127.0.0.1', () => console.log(`The call centre is at ${origin}`));
