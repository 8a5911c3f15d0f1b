// How a line hears one that another voice node has: a stream of its party's voice, straight from that node.
import { randomInt, randomUUID } from 'node:crypto';
import { type Format, type RtpTransportInfo, VOICE } from '@carillon/protocol/internal';
import { Loop } from '@carillon/service';
import type { Socket } from '../mixer/messages.js';
import type { NodeContext } from '../node/context.js';
import { newKey } from '../rtp/keys.js';
import { connectionTo } from '../rtp/port.js';
import type { Plug } from './plugs.js';

const CHECK_MS = 250;
/** Both ends send all the time, so this much silence means that the other has gone. */
const SILENCE_MS = { listener: 1000, source: 5000 };
const formats: Format[] = [{ name: 'opus', payload_type: 100, clock_rate: 48_000 }];

/** The source's end. */
export async function offerTap(
  { mixer, addresses, settings }: NodeContext,
  sid: string,
  theirs: string,
): Promise<RtpTransportInfo> {
  const [socket, key] = [{ sid, side: `to ${randomUUID()}` } satisfies Socket, newKey()];
  const port = await mixer.bind(socket, addresses.pipeListen, settings.CARILLON_SIP_RTP_PORTS);
  mixer.order({
    is: 'plug',
    ...socket,
    to: {
      to: undefined,
      keys: { own: key, theirs },
      ssrc: randomInt(1, 2 ** 31),
      formats,
      silenceMs: SILENCE_MS.source,
    },
  });
  return { ip: addresses.pipeAnnounced, port, key, ssrc: randomInt(1, 2 ** 31), formats, level_extension: 0 };
}

/** The listener's end. It does nothing while this node has the other line too. */
export class Tap implements Plug {
  readonly #loop: Loop;
  #open = false;
  #closed = false;

  constructor({ bus, mixer, log, lines }: NodeContext, socket: Socket, sourceSid: string) {
    this.#loop = new Loop(
      'hearing a line of another node',
      CHECK_MS,
      log.child({ leg_id: socket.sid }),
      async () => {
        if (this.#open || lines.has(sourceSid)) return;
        const key = newKey();
        // A line that has just ended has no node, and this one will be told of that.
        const end = await bus
          .request(VOICE.tap, sourceSid, { key })
          .catch((err: unknown) => log.debug({ err }, 'no node has the line'));
        if (!end || this.#closed) return;
        this.#open = true;
        mixer.order({
          is: 'plug',
          ...socket,
          to: { ...connectionTo(end, key), silenceMs: SILENCE_MS.listener },
        });
      },
    );
    this.#loop.wake();
  }

  silenced(): void {
    this.#open = false;
    this.#loop.wake();
  }

  close(): void {
    this.#closed = true;
    void this.#loop.stop();
  }
}
