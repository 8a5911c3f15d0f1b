// A tap is an SRTP stream of a call's inbound audio, sent straight to another voice node that mixes it into one of its
// calls.
import { randomInt, randomUUID } from 'node:crypto';
import { type Format, type RtpTransportInfo, VOICE } from '@carillon/protocol/internal';
import { Loop } from '@carillon/service';
import type { PortRef } from '../mixer/messages.js';
import { connectionTo } from '../rtp/rtp-port.js';
import { newSrtpKey } from '../rtp/srtp.js';
import type { SessionContext } from './context.js';
import type { PortConnector } from './port-connector.js';

const CHECK_MS = 250;
/** Both ends send continuously, so this long without a packet means that the other end has gone. */
const SILENCE_MS = { listener: 300, source: 5000 };
const formats: Format[] = [{ name: 'opus', payload_type: 100, clock_rate: 48_000 }];

/** Opens the sending end of a tap. */
export async function serveTap(
  { mixer, addresses, settings }: SessionContext,
  sid: string,
  remoteKey: string,
): Promise<RtpTransportInfo> {
  const [portRef, key] = [{ sid, portName: `to ${randomUUID()}` } satisfies PortRef, newSrtpKey()];
  const port = await mixer.bind(portRef, addresses.pipeListen, settings.CARILLON_SIP_RTP_PORTS);
  mixer.command({
    is: 'connect',
    ...portRef,
    to: {
      to: undefined,
      keys: { local: key, remote: remoteKey },
      ssrc: randomInt(1, 2 ** 31),
      formats,
      silenceMs: SILENCE_MS.source,
    },
  });
  return { ip: addresses.pipeAnnounced, port, key, ssrc: randomInt(1, 2 ** 31), formats, level_extension: 0 };
}

/** The receiving end of a tap. It does nothing while the source call is on this node too. */
export class TapConnector implements PortConnector {
  readonly #loop: Loop;
  #open = false;
  #closed = false;

  constructor({ bus, mixer, log, mediaSessions }: SessionContext, portRef: PortRef, sourceSid: string) {
    this.#loop = new Loop(
      'tapping a call on another node',
      CHECK_MS,
      log.child({ leg_id: portRef.sid }),
      async () => {
        if (this.#open || mediaSessions.has(sourceSid)) return;
        const key = newSrtpKey();
        // A call that has just ended has no node. The next `MediaSpec` removes this tap.
        const end = await bus
          .request(VOICE.tap, sourceSid, { key })
          .catch((err: unknown) => log.debug({ err }, 'no node has the tapped call'));
        if (!end || this.#closed) return;
        this.#open = true;
        mixer.command({
          is: 'connect',
          ...portRef,
          to: { ...connectionTo(end, key), silenceMs: SILENCE_MS.listener },
        });
      },
    );
    this.#loop.wake();
  }

  onRtpTimeout(): void {
    this.#open = false;
    this.#loop.wake();
  }

  close(): void {
    this.#closed = true;
    void this.#loop.stop();
  }
}
