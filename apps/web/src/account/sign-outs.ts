// Sessions that were signed out here, and that the server may not have heard of yet. They outlast a reload.
import type { VisitorApi } from '@carillon/client';
import { browserStorage } from '../storage.ts';

const KEY = 'carillon.signOuts';
const RETRY_MS = 5000;

function pending(): string[] {
  return browserStorage.getItem(KEY)?.split(' ') ?? [];
}

function save(sessions: string[]): void {
  if (sessions.length > 0) browserStorage.setItem(KEY, sessions.join(' '));
  else browserStorage.removeItem(KEY);
}

export class SignOuts {
  readonly #visitors: VisitorApi;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(visitors: VisitorApi) {
    this.#visitors = visitors;
    addEventListener('online', () => void this.send());
    void this.send();
  }

  add(session: string): void {
    save([...pending(), session]);
  }

  /** Resolves with whether the server has them all. If not, it goes on trying. A repeat by another tab does no harm. */
  async send(): Promise<boolean> {
    try {
      for (const session of pending()) {
        await this.#visitors.signOut(session);
        save(pending().filter((other) => other !== session));
      }
      return true;
    } catch {
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => void this.send(), RETRY_MS);
      return false;
    }
  }
}
