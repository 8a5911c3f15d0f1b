import { isChromium } from './core/chromium.js';

/** Carillon sends a packet every 20 ms. A draining SFU pauses for longer than this, to ask for the restart. */
const SILENCE_MS = 250;
const POLL_MS = 80;
/** Silence counts only after this many packets in a row, so that neither ringing nor a bad link causes restarts. */
const STEADY_PACKETS = 50;
/** How long a restart has before the next. Twilio's SDK gives up after 30 seconds. */
const RETRY_MS = 3000;

async function countsOf(connection: RTCPeerConnection): Promise<{ packets: number; answered: string[] }> {
  const counts = { packets: 0, answered: [] as string[] };
  (await connection.getStats()).forEach((entry: RTCInboundRtpStreamStats & RTCIceCandidatePairStats) => {
    if (entry.type === 'inbound-rtp') counts.packets += entry.packetsReceived ?? 0;
    if (entry.type === 'candidate-pair') counts.answered.push(`${entry.id} ${entry.responsesReceived ?? 0}`);
  });
  return { ...counts, answered: counts.answered.filter((pair) => !pair.endsWith(' 0')) };
}

/**
 * A peer connection that reports `failed` as soon as its SFU falls silent, and not 8 seconds later. Twilio's SDK then
 * restarts ICE, and Carillon answers from an SFU that works. Undefined outside Chromium, where the SDK ends a call whose
 * connection has failed.
 */
export function silenceReportingConnection(): typeof RTCPeerConnection | undefined {
  if (typeof RTCPeerConnection === 'undefined' || !isChromium()) return undefined;
  return class extends RTCPeerConnection {
    #reported: RTCPeerConnectionState | undefined;

    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      // It ends with the connection, whose statistics may then be refused.
      this.#watch().catch(() => {});
    }

    override get connectionState(): RTCPeerConnectionState {
      return this.signalingState === 'closed' ? 'closed' : (this.#reported ?? super.connectionState);
    }

    #report(state: RTCPeerConnectionState | undefined): void {
      this.#reported = state;
      this.dispatchEvent(new Event('connectionstatechange'));
    }

    async #poll(): ReturnType<typeof countsOf> {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      if (this.signalingState === 'closed') throw new Error('The connection has closed.');
      return countsOf(this);
    }

    async #watch(): Promise<never> {
      for (;;) {
        let { packets: last, answered } = await this.#poll();
        for (let [first, heardAt] = [last, Date.now()]; ;) {
          // The time is taken first, so that a busy page delays an alarm and cannot raise one.
          const askedAt = Date.now() + POLL_MS;
          const counts = await this.#poll();
          answered = counts.answered;
          if (counts.packets !== last) [last, heardAt] = [counts.packets, Date.now()];
          else if (askedAt - heardAt > SILENCE_MS) {
            if (last - first >= STEADY_PACKETS) break;
            first = last;
          }
        }
        await this.#restart(answered);
      }
    }

    /** Resolves once an SFU has answered an ICE check, after a restart. */
    async #restart(answeredBefore: string[]): Promise<void> {
      const before = this.remoteDescription?.sdp;
      for (let dueAt = 0; ;) {
        if (Date.now() > dueAt) {
          dueAt = Date.now() + RETRY_MS;
          // The SDK ignores a state that is repeated.
          if (this.#reported) this.#report('disconnected');
          this.#report('failed');
        }
        const { answered } = await this.#poll();
        const restarted = this.signalingState === 'stable' && this.remoteDescription?.sdp !== before;
        const isAnswered = answered.some((pair) => !answeredBefore.includes(pair));
        if (restarted && isAnswered && super.connectionState === 'connected') return this.#report(undefined);
      }
    }
  };
}
