// Keeps the page in the language that its user chose, or else in the browser's.
import { useSyncExternalStore } from 'react';
import { browserStorage } from '../storage.ts';
import { setText } from '../text.ts';
import { isLanguageCode, loadText, selectLanguage } from '../text/languages.ts';
import { saveForWorker } from '../text/worker-language.ts';

const KEY = 'carillon.language';

export interface LanguageState {
  /** Empty for the browser's language. */
  chosen: string;
  /** Whether its text could not be loaded. The page then stays as it was. */
  failed: boolean;
}

let state: LanguageState = { chosen: '', failed: false };
let latestRequest = 0;
const listeners = new Set<() => void>();

function storedChoice(): string {
  const stored = browserStorage.getItem(KEY) ?? '';
  return isLanguageCode(stored) ? stored : '';
}

async function apply(): Promise<void> {
  const request = ++latestRequest;
  const chosen = storedChoice();
  const selection = selectLanguage(chosen, navigator.languages);
  const loaded = await loadText(selection).catch(() => undefined);
  if (request !== latestRequest) return;
  if (loaded) {
    setText(loaded);
    Object.assign(document.documentElement, { lang: selection.code, dir: loaded.direction });
  }
  state = { chosen, failed: !loaded };
  for (const listener of listeners) listener();
}

/** Resolves once the first text is in place. From then on it follows the browser's settings and other tabs. */
export function followLanguage(): Promise<void> {
  addEventListener('languagechange', () => void apply());
  addEventListener('storage', () => {
    if (storedChoice() !== state.chosen) void apply();
  });
  return apply();
}

export function chooseLanguage(chosen: string): void {
  browserStorage.setItem(KEY, chosen);
  // This fails on an insecure origin and where storage is blocked. Neither has a service worker.
  saveForWorker(chosen).catch(() => {});
  void apply();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Renders the component again when the text changes. */
export function useLanguage(): LanguageState {
  return useSyncExternalStore(subscribe, () => state);
}
