import type { Page } from 'playwright-core';

declare const peerConnections: RTCPeerConnection[];

/** Runs in the page. Lists in `peerConnections` each one that the page makes. */
export function listPeerConnections() {
  const made: RTCPeerConnection[] = [];
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      made.push(this);
    }
  };
  Object.assign(window, { peerConnections: made });
}

/** The parameters of each video that a page with `listPeerConnections` is sending. */
export function videoSendParameters(page: Page) {
  return page.evaluate(() =>
    peerConnections
      .filter(({ connectionState }) => connectionState === 'connected')
      .flatMap((connection) => connection.getSenders())
      .filter(({ track }) => track?.kind === 'video')
      .map((sender) => sender.getParameters()),
  );
}

/** Runs in the page. A browser that is short of CPU time otherwise sends a smaller picture, which a test of sizes cannot allow. */
export function maintainResolution() {
  // oxlint-disable-next-line unbound-method
  const { setParameters } = RTCRtpSender.prototype;
  RTCRtpSender.prototype.setParameters = function (parameters, ...rest) {
    return setParameters.call(this, { ...parameters, degradationPreference: 'maintain-resolution' }, ...rest);
  };
}
