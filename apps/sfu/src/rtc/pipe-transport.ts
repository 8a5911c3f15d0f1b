import { isRemoteWorker, type PipeTransportInfo } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';
import type { NodeContext } from '../core/context.js';

/** Encrypted and with retransmission, since a pipe may cross the internet. */
export function createPipe(
  { addresses, settings }: NodeContext,
  router: types.Router,
  farEnd: string,
): Promise<types.PipeTransport> {
  // Pipes within a fleet may use a private network, which a federated peer cannot reach.
  const socket = isRemoteWorker(farEnd)
    ? {
        ip: addresses.listen,
        announcedAddress: addresses.announced,
        portRange: settings.CARILLON_FEDERATION_PORTS,
      }
    : {
        ip: addresses.pipeListen,
        announcedAddress: addresses.pipeAnnounced,
        portRange: settings.CARILLON_PIPE_PORTS,
      };
  return router.createPipeTransport({
    listenInfo: {
      protocol: 'udp',
      ...socket,
      recvBufferSize: 2 * 1024 * 1024,
    },
    enableRtx: true,
    enableSrtp: true,
  });
}

export function describePipe({ tuple, srtpParameters }: types.PipeTransport): PipeTransportInfo {
  return { ip: tuple.localAddress, port: tuple.localPort, srtp_parameters: { ...srtpParameters } };
}

export function connectPipe(
  pipe: types.PipeTransport,
  { ip, port, srtp_parameters }: PipeTransportInfo,
): Promise<void> {
  return pipe.connect({ ip, port, srtpParameters: srtp_parameters as types.SrtpParameters });
}
