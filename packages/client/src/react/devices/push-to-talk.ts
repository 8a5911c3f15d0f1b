import { type DOMAttributes, useEffect, useRef } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { useText } from '../context.js';
import { refusalOf } from '../controls/refusals.js';
import type { Run } from '../hooks/action.js';
import { useNotify } from '../screens/notice-store.js';
import { useSwitch } from './choices.js';

/** A shorter touch is a tap. */
const LONG_PRESS_MS = 400;

interface Talking {
  /** Does nothing unless the user is muted in a call. */
  start: () => void;
  stop: () => void;
}

/** Unmutes from `start` until `stop`, or until the page can no longer tell that the key or finger is still down. */
function useTalking(call: CallSession | undefined, run: Run): Talking {
  const text = useText();
  const { show } = useNotify();
  const held = useRef<AbortController | undefined>(undefined);
  const stop = (): void => held.current?.abort();
  useEffect(() => stop, [call]);

  function start(): void {
    if (!call?.microphoneMuted || call.onHold || held.current) return;
    // Unmuting would lift a host's mute, which takes a deliberate press of the button.
    const refusal = refusalOf(call, 'publishAudio', text) ?? (call.me?.mutedByHost && text.unmuteToTalk);
    if (refusal) return show('push-to-talk', { text: refusal });

    const { signal } = (held.current = new AbortController());
    signal.addEventListener('abort', () => {
      held.current = undefined;
      if (!call.end) run(() => call.setMicrophoneMuted(true));
    });
    for (const name of ['blur', 'pagehide']) addEventListener(name, stop, { signal });
    document.addEventListener('visibilitychange', stop, { signal });
    run(() => call.setMicrophoneMuted(false));
  }
  return { start, stop };
}

/** Space belongs to any control that has the focus, and to a page around the call that it would scroll. */
function isSpaceFree(event: KeyboardEvent, lastClickedCall: boolean): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  if (target === document.body)
    return lastClickedCall || document.documentElement.scrollHeight <= innerHeight + 1;
  const isControl = target.tabIndex >= 0 || target.isContentEditable;
  return (
    !isControl && !!target.closest('.crl-screen') && !target.closest('button, [role=menu], [role=dialog]')
  );
}

/** Holding Space unmutes. */
export function useSpaceToTalk(call: CallSession, run: Run): void {
  const talking = useTalking(call, run);
  const latest = useRef(talking);
  useEffect(() => {
    latest.current = talking;
  });
  const enabled = useSwitch('pushToTalk');
  useEffect(() => {
    if (!enabled) return undefined;
    const listening = new AbortController();
    const early = { capture: true, signal: listening.signal };
    const stop = (): void => latest.current.stop();
    let lastClickedCall = false;
    const press = (event: KeyboardEvent): void => {
      // macOS sends no keyup while Command is down.
      if (event.metaKey) return stop();
      if (event.key !== ' ' || event.altKey || event.ctrlKey || event.shiftKey) return;
      if (event.defaultPrevented || !isSpaceFree(event, lastClickedCall)) return;
      event.preventDefault();
      if (!event.repeat) latest.current.start();
    };
    addEventListener('keydown', press, listening);
    addEventListener('keyup', ({ key, code }) => (key === ' ' || code === 'Space') && stop(), early);
    // The browser's own menu takes the keyup.
    addEventListener('contextmenu', stop, early);
    addEventListener(
      'pointerdown',
      ({ target }) => (lastClickedCall = !!(target as Element).closest?.('.crl-screen')),
      early,
    );
    return () => {
      listening.abort();
      stop();
    };
  }, [enabled]);
}

/** Handlers for the microphone's button, on which a long touch unmutes for as long as it lasts. */
export function useTouchToTalk(call: CallSession | undefined, run: Run): DOMAttributes<HTMLElement> {
  const { start, stop } = useTalking(call, run);
  const enabled = useSwitch('pushToTalk');
  const touch = useRef<{ timer?: ReturnType<typeof setTimeout>; long?: boolean }>({});
  useEffect(() => () => clearTimeout(touch.current.timer), []);
  const lift = (): void => {
    clearTimeout(touch.current.timer);
    stop();
  };
  return {
    onPointerDown: ({ pointerType }) => {
      lift();
      touch.current = {};
      if (!enabled || pointerType === 'mouse' || !call?.microphoneMuted) return;
      touch.current.timer = setTimeout(() => {
        touch.current.long = true;
        start();
      }, LONG_PRESS_MS);
    },
    onPointerUp: lift,
    onPointerCancel: lift,
    onLostPointerCapture: lift,
    onContextMenu: (event) => touch.current.timer && event.preventDefault(),
    // Some browsers end a long touch with a click, which would unmute again. A key's click has no `detail`.
    onClickCapture: (event) => touch.current.long && event.detail > 0 && event.stopPropagation(),
  };
}
