import { useEffect, useReducer, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { CarillonClient } from '../../client/client.js';
import { useAudioUnlock } from '../devices/tone-output.js';
import { useChanges } from './changes.js';

export interface CurrentCalls {
  ringing: CallSession | undefined;
  /** The call to show: the one that is not on hold, or else the latest. */
  active: CallSession | undefined;
  held: CallSession[];
  /** The last call that this device placed or answered, from its end until `dismiss` or the next call. */
  ended: CallSession | undefined;
  dismiss: () => void;
}

/** A client's calls, sorted for display. */
export function useCalls(client: CarillonClient | undefined): CurrentCalls {
  useAudioUnlock();
  const calls = useChanges(client)?.calls ?? [];
  const [ended, setEnded] = useState<CallSession>();
  const [, redraw] = useReducer((count: number) => count + 1, 0);

  useEffect(() => {
    const stops = new Set<() => void>();
    const follow = (call: CallSession): void => {
      let entered = false;
      let onHold = call.onHold;
      const update = (): void => {
        const { state } = call;
        if (state === 'ended' && (entered || call.direction === 'outgoing')) setEnded(call);
        if (state !== 'ended' && state !== 'ringing' && !entered) setEnded(undefined);
        entered ||= state !== 'ended' && state !== 'ringing';
        redraw();
      };
      update();
      stops.add(call.on('state', update));
      stops.add(call.on('change', () => onHold !== (onHold = call.onHold) && redraw()));
    };
    client?.calls.forEach(follow);
    if (client) stops.add(client.on('call', follow));
    return () => stops.forEach((stop) => stop());
  }, [client]);

  const entered = calls.filter(({ state }) => state !== 'ringing');
  const active = entered.findLast(({ onHold }) => !onHold) ?? entered.at(-1);
  return {
    ringing: calls.find(({ state }) => state === 'ringing'),
    active,
    held: entered.filter((call) => call !== active),
    ended,
    dismiss: () => setEnded(undefined),
  };
}
