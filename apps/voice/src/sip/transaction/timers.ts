// RFC 3261, section 17.1.1.1.
const T1 = 500;
export const T2 = 4000;
export const T4 = 5000;
export const TRANSACTION_MS: number = 64 * T1;

/** Calls `send` after T1, and then at intervals that double up to `longestMs`. Returns a function that stops it. */
export function repeat(send: () => void, longestMs: number): () => void {
  let timer: NodeJS.Timeout;
  const wait = (ms: number): void => {
    timer = setTimeout(() => {
      wait(Math.min(ms * 2, longestMs));
      send();
    }, ms);
  };
  wait(T1);
  return () => clearTimeout(timer);
}
