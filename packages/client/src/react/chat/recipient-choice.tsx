import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Person, samePerson } from '../../core/model.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import { recipientsOf } from './recipients.js';

interface Props {
  call: CallSession;
  to: Person | undefined;
  onChange: (to: Person | undefined) => void;
}

export function RecipientChoice({ call, to, onChange }: Props): ReactNode {
  const text = useText();
  const people: Person[] = recipientsOf(call);
  // Someone who has left stays in the list, or the browser would select "Everyone" in their place.
  if (to && !people.some((person) => samePerson(person, to))) people.push(to);
  if (people.length === 0) return null;
  const { compare } = new Intl.Collator(text.locale);
  people.sort((a, b) => compare(a.name, b.name));
  return (
    <label className="crl-row crl-recipient">
      {to && <Lock size={16} aria-hidden />}
      <span>{text.chatSendTo}</span>
      <select
        value={to ? keyOf(to) : ''}
        onChange={({ target: { value } }) => onChange(people.find((person) => keyOf(person) === value))}
      >
        <option value="">
          {call.info.breakouts.length > 0 ? text.chatEveryoneInRoom : text.chatEveryone}
        </option>
        {people.map((person) => (
          <option key={keyOf(person)} value={keyOf(person)}>
            {fullName(person)}
          </option>
        ))}
      </select>
    </label>
  );
}
