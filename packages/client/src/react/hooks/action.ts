import { useEffect, useState } from 'react';
import { useText } from '../context.js';
import { type CallText, describeError } from '../text.js';

export type Run = (work: () => Promise<unknown>) => void;

export interface Action {
  busy: boolean;
  /** The last error, as text to show. */
  error: string | undefined;
  run: Run;
  report: (error: unknown) => void;
  clear: () => void;
}

/**
 * Runs an async action for a button or a form, and tracks whether it is busy or has failed. `errors` words some error
 * codes for this action.
 */
export function useAction(errors?: CallText['errors']): Action {
  const text = useText();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ error: unknown }>();
  const [stable] = useState(() => {
    const report = (error: unknown): void => setFailure({ error });
    const clear = (): void => setFailure(undefined);
    const run: Run = (work) => {
      setBusy(true);
      clear();
      void work()
        .catch(report)
        .finally(() => setBusy(false));
    };
    return { run, report, clear };
  });
  return { busy, error: failure && describeError(failure.error, text, errors), ...stable };
}

/**
 * Calls `load` whenever its identity changes, so wrap it in `useCallback`. The result of an earlier `load` is ignored.
 */
export function useLoaded<Value>(load: () => Promise<Value>): {
  value: Value | undefined;
  error: string | undefined;
} {
  const text = useText();
  const [result, setResult] = useState<{ value?: Value; error?: unknown }>({});
  useEffect(() => {
    let current = true;
    load().then(
      (value) => current && setResult({ value }),
      (error: unknown) => current && setResult({ error }),
    );
    return () => {
      current = false;
    };
  }, [load]);
  return { value: result.value, error: 'error' in result ? describeError(result.error, text) : undefined };
}
