import { Delete, Phone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { Field, Form } from './form.js';
import { IconButton } from './icon-button.js';
import { Problem } from './problem.js';

const MAX_NUMBER_LENGTH = 40;
const KEYS = Array.from('123456789*0#');
const LETTERS = ['', 'ABC', 'DEF', 'GHI', 'JKL', 'MNO', 'PQRS', 'TUV', 'WXYZ'];

function Keys({ keys, press }: { keys: string[]; press: (key: string) => void }): ReactNode {
  const text = useText();
  return (
    <div className="crl-keys" dir="ltr" role="group" aria-label={text.keypad}>
      {keys.map((key, index) => (
        <button
          key={key}
          type="button"
          className="crl-button"
          data-letters={LETTERS[index] ?? ''}
          aria-label={key}
          onClick={() => press(key)}
        >
          {key}
        </button>
      ))}
    </div>
  );
}

/** Sends each DTMF digit as it is pressed, on the screen or on a keyboard. */
export function DtmfKeypad({ send }: { send: (digits: string) => Promise<void> }): ReactNode {
  const text = useText();
  const [sent, setSent] = useState('');
  const { error, run } = useAction();
  function press(typed: string): void {
    const digits = typed.replace(/[^\d*#]/g, '');
    setSent((before) => before + digits);
    if (digits) run(() => send(digits));
  }
  return (
    <div className="crl-dial">
      <input
        aria-label={text.keysPressed}
        dir="ltr"
        inputMode="none"
        autoComplete="off"
        autoFocus
        value={sent}
        onChange={({ target }) => target.value.startsWith(sent) && press(target.value.slice(sent.length))}
      />
      <Keys keys={KEYS} press={press} />
      <Problem>{error}</Problem>
    </div>
  );
}

/** A form for a phone number. If `dial` rejects, it keeps the number and shows the error. */
export function DialPad({ dial }: { dial: (number: string) => Promise<unknown> }): ReactNode {
  const text = useText();
  const [number, setNumber] = useState('');
  return (
    <Form
      className="crl-dial"
      action={() => dial(number)}
      buttons={({ busy }) => (
        <button className="crl-button" data-tone="go" disabled={busy}>
          <Phone size={20} aria-hidden /> {text.dial}
        </button>
      )}
    >
      <div className="crl-field-row">
        <Field
          name="number"
          type="tel"
          dir="ltr"
          label={text.phoneNumber}
          required
          maxLength={MAX_NUMBER_LENGTH}
          errors={{ invalid_argument: text.notAPhoneNumber, no_route: text.errors.no_route }}
          autoFocus
          value={number}
          onChange={({ target }) => setNumber(target.value)}
        />
        <IconButton
          icon={Delete}
          label={text.erase}
          tone="quiet"
          onClick={() => setNumber(number.slice(0, -1))}
        />
      </div>
      <Keys keys={[...KEYS.slice(0, 9), '+', '0']} press={(key) => setNumber(number + key)} />
    </Form>
  );
}
