const $ = (selector) => document.querySelector(selector);
const element = (name, properties) => Object.assign(document.createElement(name), properties);
const show = (text) => ($('[role=status]').textContent = text);
let device;
let call;

async function start(role) {
  device?.destroy();
  const { token, url } = await (await fetch(`token?role=${role}`)).json();
  device = new Twilio.Device(token, Carillon.twilioDeviceOptions(url));
  device.on('error', ({ message }) => show(message));
  call = await device.connect();
  call.on('accept', () => show('In a call'));
  call.on('disconnect', () => {
    show('No call');
    void listVoicemail();
  });
}

async function listVoicemail() {
  const messages = await (await fetch('voicemails')).json();
  $('ul').replaceChildren(
    ...messages.map(({ sid, dateCreated, duration }) => {
      const item = element('li', { textContent: `${new Date(dateCreated).toLocaleString()}, ${duration} s` });
      item.append(element('audio', { controls: true, preload: 'none', src: `voicemails/${sid}` }));
      return item;
    }),
  );
}

for (const role of ['customer', 'agent'])
  $(`#${role}`).onclick = () => start(role).catch(({ message }) => show(message));
$('#hangup').onclick = () => call?.disconnect();
$('#keys').append(
  ...Array.from('123456789*0#', (key) =>
    element('button', { textContent: key, onclick: () => call?.sendDigits(key) }),
  ),
);
await listVoicemail();
