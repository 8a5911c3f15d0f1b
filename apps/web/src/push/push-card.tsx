import type { CarillonClient } from '@carillon/client';
import { Problem, useAction } from '@carillon/client/react';
import { BellOff, BellRing } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { text } from '../text.ts';
import { type PushStatus, renewPush, turnPushOff, turnPushOn } from './subscription.ts';

/** Shows and toggles whether this browser rings while the app is closed. */
export function PushCard({ client }: { client: CarillonClient }): ReactNode {
  const [known, setStatus] = useState<PushStatus>();
  const { busy, error, run } = useAction();
  useEffect(() => run(() => renewPush(client).then(setStatus)), [client, run]);
  if (!known && !error) return null;

  const status = known ?? 'off';
  const on = status === 'on';
  const Icon = on ? BellRing : BellOff;
  return (
    <section className="card push" aria-label={text.ringWhenClosed}>
      <div className="crl-row">
        <Icon aria-hidden />
        <p role="status">{text.push[status]}</p>
        {(on || status === 'off') && (
          <button
            className="crl-button"
            disabled={busy}
            onClick={() => run(() => (on ? turnPushOff : turnPushOn)(client).then(setStatus))}
          >
            {on ? text.turnOff : text.turnOn}
          </button>
        )}
      </div>
      <Problem>{error}</Problem>
    </section>
  );
}
