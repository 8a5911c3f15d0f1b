import { useEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { useText } from '../context.js';
import { useNotify } from '../screens/notice-store.js';

/** Tells a host of the audience's first raised hand, and of no more until all are down. */
export function useHandsNotice(call: CallSession, openPeople: () => void, showingPeople: boolean): void {
  const { audienceRaisedHands, seeHands } = useText();
  const { show, hide } = useNotify();
  const { audience, isHost } = call;
  const [raised, setRaised] = useState(audience.handCount > 0);
  const latest = useRef({ openPeople, showingPeople });
  useEffect(() => {
    latest.current = { openPeople, showingPeople };
  });
  useEffect(() => {
    if (showingPeople) hide('hands');
  }, [showingPeople, hide]);
  useEffect(() => audience.on('change', () => setRaised(audience.handCount > 0)), [audience]);

  useEffect(() => {
    if (!raised || !isHost || latest.current.showingPeople) return undefined;
    const action = { label: seeHands, act: () => latest.current.openPeople() };
    show('hands', { text: audienceRaisedHands, action, lasting: true });
    return () => hide('hands');
  }, [raised, isHost, audienceRaisedHands, seeHands, show, hide]);
}
