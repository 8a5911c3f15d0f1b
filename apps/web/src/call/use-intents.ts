import { type CallSession, type CarillonClient, handleNotification } from '@carillon/client';
import { preferredDevices, useAction } from '@carillon/client/react';
import { useEffect, useState } from 'react';
import { BASE_URL } from '../base-url.ts';
import { type Intent, takeIntent } from '../push/intent.ts';
import { ownRegistration } from '../push/registration.ts';
import { callBack } from './call-back.ts';

export interface Intents {
  /** False until the app has checked for an intent, and started it if there is one. */
  ready: boolean;
  /** A call that was answered with the push's bridge token, because nobody is signed in. */
  bridged: CallSession | undefined;
  error: string | undefined;
  clear: () => void;
}

/** Carries out what the user chooses on a notification. `client` is null while it is not known who is signed in. */
export function useIntents(client: CarillonClient | undefined | null): Intents {
  const [ready, setReady] = useState(!('serviceWorker' in navigator));
  const [bridged, setBridged] = useState<CallSession>();
  const action = useAction();
  const { run } = action;

  useEffect(() => {
    if (client === null || !('serviceWorker' in navigator)) return undefined;
    const perform = async (intent: Intent): Promise<void> => {
      if (intent.action === 'call_back') {
        const { caller, hasVideo } = intent.ring;
        if (caller && client) await callBack(client, caller, hasVideo ? 'video' : 'voice')?.();
      } else if (client) {
        await client.handleNotification(intent.payload)?.answer();
      } else {
        const options = { url: BASE_URL, videoOnDemand: true, preferredDevices };
        setBridged(await handleNotification(intent.payload, options)?.answer());
      }
    };
    const checkIntent = (): void => {
      // This fails if the browser blocks storage. There is then no service worker, and so no intent.
      void takeIntent()
        .then(
          (intent) => intent && run(() => perform(intent)),
          () => {},
        )
        .finally(() => setReady(true));
    };
    const onMessage = ({ data, ports }: MessageEvent): void =>
      data === 'attending' ? ports[0]?.postMessage(client?.state === 'connected') : checkIntent();
    checkIntent();
    navigator.serviceWorker.addEventListener('message', onMessage);
    return () => navigator.serviceWorker.removeEventListener('message', onMessage);
  }, [client, run]);

  useEffect(() => {
    if (!('serviceWorker' in navigator)) return undefined;
    // The worker then closes the notifications of rings that have ended.
    const announce = (): void => {
      if (document.visibilityState !== 'visible') return;
      // This fails if the browser blocks storage. There is then no service worker to notify.
      ownRegistration().then(
        (registration) => registration?.active?.postMessage('opened'),
        () => {},
      );
    };
    announce();
    document.addEventListener('visibilitychange', announce);
    return () => document.removeEventListener('visibilitychange', announce);
  }, []);

  const clear = (): void => {
    action.clear();
    setBridged(undefined);
  };
  return { ready, bridged, error: action.error, clear };
}
