import type { Transport } from '@carillon/protocol';
import type { types } from 'mediasoup';
import { firstEstimate } from './bandwidth-estimate.js';

export function createWebRtcTransport(
  router: types.Router,
  webRtcServer: types.WebRtcServer,
  estimateBps: number = firstEstimate(),
): Promise<types.WebRtcTransport> {
  return router.createWebRtcTransport({
    webRtcServer,
    enableUdp: true,
    enableTcp: true,
    preferUdp: true,
    initialAvailableOutgoingBitrate: estimateBps,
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

/** mediasoup accepts the earlier credentials until it sees the new ones used, so a client can keep these for later. */
export async function describeWithNextIce(transport: types.WebRtcTransport): Promise<Transport> {
  return { ...describeTransport(transport), next_ice_parameters: await transport.restartIce() };
}

/** Resolves once DTLS is up, or the transport has closed. */
export function whenConnected(transport: types.Transport): Promise<void> {
  const webRtc = transport.type === 'webrtc' ? (transport as types.WebRtcTransport) : undefined;
  if (!webRtc || webRtc.closed || webRtc.dtlsState === 'connected') return Promise.resolve();
  return new Promise((resolve) => {
    webRtc.on('dtlsstatechange', (state) => state === 'connected' && resolve());
    webRtc.observer.once('close', resolve);
  });
}
