import { useEffect, useLayoutEffect, useRef } from 'react';

export interface Shortcut {
  /** Pressed with Alt, so that it clashes neither with typing nor with a screen reader's own keys. */
  key: string;
  label: string;
  act: () => void;
}

function handleKey(event: KeyboardEvent, shortcuts: Shortcut[]): void {
  if (!event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
  const plain = /^[a-z]$/i.test(event.key);
  // On a Mac, Alt types letters such as ç, which a text field must get.
  if (!plain && (event.target as Element).matches?.('input, textarea')) return;
  const shortcut = shortcuts.find(({ key }) =>
    plain ? key === event.key.toUpperCase() : event.code === `Key${key}`,
  );
  if (!shortcut) return;
  event.preventDefault();
  shortcut.act();
}

export function useShortcuts(shortcuts: Shortcut[]): void {
  const latest = useRef(shortcuts);
  useLayoutEffect(() => {
    latest.current = shortcuts;
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => handleKey(event, latest.current);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
