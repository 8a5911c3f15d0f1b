import { LIMITS } from '@carillon/protocol';
import type { PeerDataMessage } from '@carillon/protocol/internal';

/** Well under the limit for a request's body. */
const BATCH_BYTES = LIMITS.bodyBytes / 4;
/** How long a sender waits for a peer. One that took longer is not waited for again until it is quicker. */
const WAIT_MS = 500;

interface Queued {
  message: PeerDataMessage;
  bytes: number;
  done: () => void;
}

interface Queue<Link> {
  /** As of the newest message. */
  link: Link;
  items: Queued[];
}

function takeBatch(items: Queued[]): Queued[] {
  let bytes = 0;
  const firstLeft = items.findIndex(
    (item, index) => (bytes += item.bytes) > BATCH_BYTES || index === LIMITS.linkMessagesPerRequest,
  );
  return items.splice(0, firstLeft === -1 ? items.length : Math.max(1, firstLeft));
}

/** Holds each link's data messages in memory, and has one request under way for it, so that they stay in order. */
export class DataQueues<Link extends { domain: string; id: string }> {
  readonly #queues = new Map<string, Queue<Link>>();
  readonly #peers = new Map<string, { bytes: number; isSlow: boolean }>();
  readonly #send: (link: Link, messages: PeerDataMessage[]) => Promise<boolean>;

  /** `send` returns whether the peer answered. */
  constructor(send: (link: Link, messages: PeerDataMessage[]) => Promise<boolean>) {
    this.#send = send;
  }

  /** Resolves when the message has been sent or dropped, or after `WAIT_MS`. */
  async add(link: Link, message: PeerDataMessage): Promise<void> {
    const peer = this.#peer(link);
    const bytes = Buffer.byteLength(JSON.stringify(message));
    if (peer.bytes + bytes > LIMITS.peerDataBacklogBytes) return;
    peer.bytes += bytes;

    const { promise, resolve: done } = Promise.withResolvers<void>();
    const key = `${link.domain} ${link.id}`;
    const queue = this.#queues.get(key);
    if (queue) Object.assign(queue, { link }).items.push({ message, bytes, done });
    else void this.#drain(key, { link, items: [{ message, bytes, done }] });
    if (peer.isSlow) return;
    const timer = setTimeout(() => {
      peer.isSlow = true;
      done();
    }, WAIT_MS);
    await promise;
    clearTimeout(timer);
  }

  #peer({ domain }: Link): { bytes: number; isSlow: boolean } {
    const peer = this.#peers.get(domain) ?? { bytes: 0, isSlow: false };
    this.#peers.set(domain, peer);
    return peer;
  }

  async #drain(key: string, queue: Queue<Link>): Promise<void> {
    const peer = this.#peer(queue.link);
    this.#queues.set(key, queue);
    while (queue.items.length > 0) {
      const batch = takeBatch(queue.items);
      const startedAt = performance.now();
      const answered = await this.#send(
        queue.link,
        batch.map(({ message }) => message),
      );
      peer.isSlow = performance.now() - startedAt > WAIT_MS;
      // What waited behind a failed request is stale, as it would be for a socket that was not connected.
      for (const { bytes, done } of answered ? batch : [...batch, ...queue.items.splice(0)]) {
        peer.bytes -= bytes;
        done();
      }
    }
    this.#queues.delete(key);
  }
}
