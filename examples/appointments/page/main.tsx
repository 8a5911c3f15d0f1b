import { type CallSession, connect } from '@carillon/client';
import { CallScreen } from '@carillon/client/react';
import '@carillon/client/react.css';
import { createRoot } from 'react-dom/client';

interface Form {
  title: string;
  questions: string[];
}

const screen = createRoot(document.getElementById('call')!);
const side = createRoot(document.getElementById('side')!);

function showText(title: string, text: string) {
  side.render(
    <>
      <h2>{title}</h2>
      <p>{text}</p>
    </>,
  );
}

function showForm(call: CallSession, { title, questions }: Form) {
  async function send(fields: FormData) {
    const answers = questions
      .map((question) => `${question}\n${fields.get(question) as string}`)
      .join('\n\n');
    await call.sendData('answers', answers).then(
      () => showText('Sent', answers),
      (error: Error) => showText(`Not sent. ${error.message}`, answers),
    );
  }
  side.render(
    <form action={send}>
      <h2>{title}</h2>
      {questions.map((question) => (
        <label key={question}>
          {question}
          <textarea name={question} rows={3} maxLength={1000} />
        </label>
      ))}
      <button>Send to the doctor</button>
    </form>,
  );
}

// The form can arrive before `createGroupCall` resolves, so this listens from the call's first moment.
function handleNewCall(call: CallSession) {
  call.on('data', ({ topic, payload, from }) => {
    if (topic === 'form' && from === null) showForm(call, payload as Form);
    if (topic === 'answers' && typeof payload === 'string') showText('Answers', payload);
  });
}

const given = new URLSearchParams(location.hash.slice(1));
const [url, token] = [given.get('url'), given.get('token')];
try {
  if (!url || !token) throw new Error('Open one of the links that booking a visit returns.');
  const client = await connect({ url, token, videoOnDemand: true, delegate: { handleNewCall } });
  const call = client.calls[0] ?? (await client.createGroupCall(client.meetingId!));
  screen.render(<CallScreen call={call} title="Your appointment" />);
} catch (error) {
  screen.render(<p role="alert">{(error as Error).message}</p>);
}
