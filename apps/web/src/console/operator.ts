import { OperatorApi } from '@carillon/client/operator';
import { useEffect, useState } from 'react';
import { account } from '../account/account.ts';
import { BASE_URL } from '../base-url.ts';

const REFRESH_MS = 2000;

export const operator: OperatorApi = new OperatorApi({ url: BASE_URL, token: () => account.token() });

export interface Polled<Value> {
  value?: Value;
  /** The server's error message. `value` keeps the last successful result. */
  error?: string;
}

/** Calls `load` every two seconds while the tab is visible. */
export function usePolled<Value>(load: () => Promise<Value>): Polled<Value> {
  const [polled, setPolled] = useState<Polled<Value>>({});
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let current = true;
    async function refresh(first: boolean): Promise<void> {
      try {
        const value = first || !document.hidden ? await load() : undefined;
        if (current && value) setPolled({ value });
      } catch (error) {
        if (current) setPolled((last) => ({ ...last, error: (error as Error).message }));
      }
      if (current) timer = setTimeout(() => void refresh(false), REFRESH_MS);
    }
    void refresh(true);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [load]);
  return polled;
}
