// After an attended transfer, two calls are each other's party. Their `party` ports are joined by SRTP, on one node or
// two.
import { randomInt } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import { type Format, VOICE } from '@carillon/protocol/internal';
import { Loop } from '@carillon/service';
import type { PortRef } from '../mixer/messages.js';
import { connectionTo } from '../rtp/rtp-port.js';
import { newSrtpKey } from '../rtp/srtp.js';
import type { SessionContext } from './context.js';
import type { PortConnector } from './port-connector.js';

const CHECK_MS = 50;
/** Both ends send continuously, so this long without a packet means that the other call has moved. */
const SILENCE_MS = 1000;
const formats: Format[] = [
  { name: 'opus', payload_type: 100, clock_rate: 48_000 },
  { name: 'telephone-event', payload_type: 101, clock_rate: 48_000 },
];

function listen(
  { bus, mixer, addresses, settings }: SessionContext,
  portRef: PortRef,
  otherSid: string,
): PortConnector {
  const close = bus.serve(VOICE.splice, portRef.sid, async ({ sid, key: remoteKey }) => {
    if (sid !== otherSid) throw new CarillonError('conflict', 'The call is bridged to a different call.');
    const [key, ssrc] = [newSrtpKey(), randomInt(1, 2 ** 31)];
    const port = await mixer.bind(portRef, addresses.pipeListen, settings.CARILLON_SIP_RTP_PORTS);
    mixer.command({
      is: 'connect',
      ...portRef,
      to: { to: undefined, keys: { local: key, remote: remoteKey }, ssrc, formats },
    });
    return {
      ip: addresses.pipeAnnounced,
      port,
      key,
      ssrc: randomInt(1, 2 ** 31),
      formats,
      level_extension: 0,
    };
  });
  return { close };
}

function connect({ bus, mixer, log }: SessionContext, portRef: PortRef, otherSid: string): PortConnector {
  let state: 'asking' | 'open' | 'closed' = 'asking';
  const loop = new Loop(
    'joining a transferred call',
    CHECK_MS,
    log.child({ leg_id: portRef.sid }),
    async () => {
      if (state !== 'asking') return;
      const key = newSrtpKey();
      // The other call's node may not have its new `MediaSpec` yet.
      const end = await bus
        .request(VOICE.splice, otherSid, { sid: portRef.sid, key })
        .catch((err: unknown) => log.debug({ err }, 'no node has the other call'));
      if (!end || state !== 'asking') return;
      state = 'open';
      for (const to of [undefined, { ...connectionTo(end, key), silenceMs: SILENCE_MS }])
        mixer.command({ is: 'connect', ...portRef, to });
    },
  );
  loop.wake();
  return {
    onRtpTimeout: () => {
      if (state === 'open') state = 'asking';
    },
    close: () => {
      state = 'closed';
      void loop.stop();
    },
  };
}

/** The call with the lower sid connects, and the other listens. */
export function bridgeTransfer(context: SessionContext, portRef: PortRef, otherSid: string): PortConnector {
  context.mixer.command({ is: 'connect', ...portRef, to: undefined });
  return (portRef.sid < otherSid ? connect : listen)(context, portRef, otherSid);
}
