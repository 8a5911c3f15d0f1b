import { type CallSession, connect } from '@carillon/client';
import { CallScreen } from '@carillon/client/react';
import '@carillon/client/react.css';
import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

interface Form {
  title: string;
  questions: string[];
}

/** The patient gets the form from the backend, and the doctor gets the answers from the patient. */
function Paperwork({ call }: { call: CallSession }) {
  const [form, setForm] = useState<Form>();
  const [notes, setNotes] = useState<string[]>();
  useEffect(() => {
    call.on('data', ({ topic, payload, from }) => {
      if (topic === 'form' && from === null) setForm(payload as Form);
      if (topic === 'answers') setNotes(String(payload).split('\n'));
    });
  }, [call]);

  async function send(answers: FormData) {
    const text = [...answers].map((pair) => pair.join(' ')).join('\n');
    await call.sendData('answers', text);
    setNotes(text.split('\n'));
  }

  if (notes) {
    return (
      <aside id="form">
        <h2>Answers</h2>
        {notes.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </aside>
    );
  }
  return (
    form && (
      <form id="form" action={send}>
        <h2>{form.title}</h2>
        {form.questions.map((question) => (
          <label key={question}>
            {question}
            <textarea name={question} rows={3} maxLength={1000} />
          </label>
        ))}
        <button>Send to the doctor</button>
      </form>
    )
  );
}

const root = createRoot(document.getElementById('visit')!);
const given = new URLSearchParams(location.hash.slice(1));
try {
  if (!given.has('token')) throw new Error('Open one of the links that booking a visit returns.');
  const client = await connect({ url: given.get('url')!, token: given.get('token')!, videoOnDemand: true });
  const call = client.calls[0] ?? (await client.createGroupCall(client.meetingId!));
  root.render(
    <>
      <div id="call">
        <CallScreen call={call} title="Your appointment" />
      </div>
      <Paperwork call={call} />
    </>,
  );
} catch (error) {
  root.render(<p role="alert">{(error as Error).message}</p>);
}
