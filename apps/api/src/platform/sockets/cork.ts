import type { Writable } from 'node:stream';

const corked = new Set<Writable>();

function uncorkAll(): void {
  for (const stream of corked) {
    corked.delete(stream);
    stream.uncork();
  }
}

/** Holds what is written until the code now running and its promises are done, so that a command's events and its reply are one packet. */
export function corkForThisTick(stream: Writable): void {
  if (corked.has(stream)) return;
  if (corked.size === 0) process.nextTick(uncorkAll);
  corked.add(stream);
  stream.cork();
}
