import { SFU } from '@carillon/protocol/internal';
import { Loop } from '@carillon/service';
import type { PortRef } from '../mixer/messages.js';
import { connectionTo } from '../rtp/rtp-port.js';
import { newSrtpKey } from '../rtp/srtp.js';
import type { SessionContext } from './context.js';
import type { PortConnector } from './port-connector.js';

const CHECK_MS = 1000;

/**
 * Connects a port to the SFU gateway of a Twilio Voice SDK device. The request is repeated every second, since the node
 * that had the call before may attach itself again.
 */
export class GatewayConnector implements PortConnector {
  readonly #loop: Loop;
  #closed = false;

  constructor({ bus, mixer, log }: SessionContext, portRef: PortRef, workerId: string, gatewayId: string) {
    let key: string | undefined;
    this.#loop = new Loop(
      'attaching to a gateway',
      CHECK_MS,
      log.child({ leg_id: portRef.sid }),
      async () => {
        const fresh = newSrtpKey();
        const { end } = await bus.request(SFU.attachGateway, workerId, {
          gateway_id: gatewayId,
          key: fresh,
          known: key,
        });
        if (!end || this.#closed) return;
        key = fresh;
        for (const to of [undefined, connectionTo(end, key)])
          mixer.command({ is: 'connect', ...portRef, to });
      },
    );
    this.#loop.wake();
  }

  close(): void {
    this.#closed = true;
    void this.#loop.stop();
  }
}
