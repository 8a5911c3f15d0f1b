import { useEffect, useRef } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { ClientError } from '../../core/errors.js';
import { samePerson } from '../../core/model.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import type { Action } from '../hooks/action.js';
import { type CallSnapshot, describeArrival, describeChanges } from './call-changes.js';
import { useNotify } from './notice-store.js';

/** A screen that mounts later than this after the join is a reload. */
const JUST_JOINED_MS = 10_000;

/** Tells the member of changes to the call, and of a host's broadcast. */
export function useChangeNotices(call: CallSession): void {
  const text = useText();
  const { show, hide } = useNotify();
  const last = useRef<CallSnapshot | undefined>(undefined);
  useEffect(() => {
    const compare = (): void => {
      const { me, info, members, twoParty, changedByThisUser } = call;
      if (me?.state !== 'joined') return;
      const now = { me, info, members, twoParty, changedByThisUser };
      const sentences = last.current
        ? describeChanges(last.current, now, text)
        : describeArrival(now, call.msUntil(me.joinedAt ?? '') > -JUST_JOINED_MS, text);
      last.current = now;
      for (const [topic, sentence] of Object.entries(sentences)) {
        if (sentence) show(topic, { text: sentence });
        else if (sentence === '') hide(topic);
      }
    };
    compare();
    const stops = [
      call.on('members', compare),
      call.on('message', ({ broadcast, author, text: body, time }) => {
        const isNew = !samePerson(author, call.me) && time >= (call.me?.joinedAt ?? '');
        if (broadcast && isNew)
          show('broadcast', { text: text.broadcastFrom(fullName(author), body), lasting: true });
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, text, show, hide]);
}

/** Reports the call's errors, and takes an error away when the connection or a permission has come back. */
export function useCallErrors(call: CallSession, { report, clear }: Action): void {
  useEffect(() => {
    // The status says this one, for as long as it holds.
    const tell = (error: ClientError): void => {
      if (error.code !== 'media_unreachable') report(error);
    };
    const granted = (): number => Object.values(call.me?.permissions ?? {}).filter(Boolean).length;
    let before = { state: call.state, granted: granted() };
    if (call.failure) tell(call.failure);
    const stops = [
      call.on('error', tell),
      call.on('change', () => {
        const now = { state: call.state, granted: granted() };
        if ((before.state === 'reconnecting' && now.state === 'connected') || now.granted > before.granted)
          clear();
        before = now;
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, report, clear]);
}
