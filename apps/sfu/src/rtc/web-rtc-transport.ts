import type { Transport } from '@carillon/protocol';
import type { types } from 'mediasoup';

const FIRST_ESTIMATE_BPS = 2_000_000;

export function createWebRtcTransport(
  router: types.Router,
  webRtcServer: types.WebRtcServer,
): Promise<types.WebRtcTransport> {
  return router.createWebRtcTransport({
    webRtcServer,
    enableUdp: true,
    enableTcp: true,
    preferUdp: true,
    initialAvailableOutgoingBitrate: FIRST_ESTIMATE_BPS,
  });
}

export function describeTransport(transport: types.WebRtcTransport): Transport {
  return {
    id: transport.id,
    ice_parameters: transport.iceParameters,
    ice_candidates: transport.iceCandidates,
    dtls_parameters: transport.dtlsParameters,
  };
}
