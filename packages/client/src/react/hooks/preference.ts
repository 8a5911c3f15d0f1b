// Choices that the browser remembers.
import { useSyncExternalStore } from 'react';
import { storages } from '../../core/storage.js';

/** Where the browser blocks storage or it is full, a choice lasts as long as the page. */
const unstored = new Map<string, string>();
const listeners = new Set<() => void>();

export function readPreference(name: string): string | undefined {
  return (unstored.get(name) ?? storages()?.browser.getItem(`carillon.${name}`)) || undefined;
}

/** An empty value forgets the choice. */
export function setPreference(name: string, value: string): void {
  const store = storages()?.browser;
  try {
    store?.setItem(`carillon.${name}`, value);
    if (store) unstored.delete(name);
    else unstored.set(name, value);
  } catch {
    unstored.set(name, value);
  }
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function usePreference(name: string): string | undefined {
  return useSyncExternalStore(subscribe, () => readPreference(name));
}
