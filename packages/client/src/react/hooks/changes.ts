import { useEffect, useReducer } from 'react';

interface Changing {
  on: (name: 'change', listener: () => void) => () => void;
}

/** Re-renders the component whenever a client, a call or a preview emits `change`. */
export function useChanges<Source extends Changing | undefined>(source: Source): Source {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    // It may have changed between the render and this effect.
    redraw();
    return source?.on('change', redraw);
  }, [source]);
  return source;
}
