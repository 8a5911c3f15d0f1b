import { type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { fullName } from '../components/names.js';

const SHOWN_MS = 3500;
const MAX_SHOWN = 12;

/** Reactions drifting up the screen. Screen readers get them from the announcer. */
export function FloatingReactions({ call }: { call: CallSession }): ReactNode {
  const [shown, setShown] = useState<{ id: number; reaction: string; name: string }[]>([]);
  useEffect(() => {
    let count = 0;
    return call.on('reaction', (reaction, author) => {
      const [id, name] = [++count, fullName(author)];
      setShown((others) => [...others, { id, reaction, name }].slice(-MAX_SHOWN));
      setTimeout(() => setShown((all) => all.filter((one) => one.id !== id)), SHOWN_MS);
    });
  }, [call]);
  return (
    <div className="crl-reactions" aria-hidden>
      {shown.map(({ id, reaction, name }) => (
        <span key={id} style={{ insetInlineStart: 16 + ((id * 47) % 140) }}>
          {reaction}
          <bdi>{name}</bdi>
        </span>
      ))}
    </div>
  );
}
