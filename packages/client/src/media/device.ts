import { detectDeviceAsync, Device, type types } from 'mediasoup-client';
import { Chrome111 } from 'mediasoup-client/handlers/Chrome111';
import { Safari12 } from 'mediasoup-client/handlers/Safari12';
import type { MediaDelegate } from './options.js';
import { negotiateProbatorWithFirstVideo } from './probator.js';

/**
 * With this extension a phone sends its camera unrotated, and leaves the rotation to each viewer. One that lacks the
 * extension, as Firefox does, would show it sideways. Without it, the phone rotates the frames before it encodes them.
 */
const VIDEO_ORIENTATION = 'urn:3gpp:video-orientation';

/**
 * The Safari12 handler cannot send layers. It gives the encodings to `addTransceiver`, so the offer names them by RID
 * (RFC 8853) and has no `a=ssrc` lines, and it then throws while looking for those lines to add SSRC simulcast. The
 * Chrome111 handler differs from it in sending by RID, which is the standard, so Safari sends with that one.
 */
function safariHandlers(): types.HandlerFactory {
  const [safari, standard] = [Safari12.createFactory({}), Chrome111.createFactory({})];
  return {
    ...safari,
    factory: (options) => (options.direction === 'send' ? standard : safari).factory(options),
  };
}

export interface LoadedDevice {
  device: types.Device;
  /**
   * Sent to the server. They include `VIDEO_ORIENTATION`, because other clients may still send unrotated video with it.
   */
  recvCapabilities: types.RtpCapabilities;
}

/** Loads a mediasoup-client device for this platform. A handler that the application chose is used unchanged. */
export async function loadDevice(
  router: types.RtpCapabilities,
  chosen: MediaDelegate['webRtc'],
): Promise<LoadedDevice> {
  const isSafari =
    !chosen?.handlerName && !chosen?.handlerFactory && (await detectDeviceAsync()) === 'Safari12';
  const device = await Device.factory(isSafari ? { handlerFactory: safariHandlers() } : chosen);
  if (!chosen?.handlerFactory)
    device.observer.on('newtransport', (transport) => {
      if (transport.direction === 'recv') negotiateProbatorWithFirstVideo(transport);
    });
  const offered = router.headerExtensions ?? [];
  const headerExtensions = offered.filter(({ uri }) => uri !== VIDEO_ORIENTATION);
  await device.load({ routerRtpCapabilities: { ...router, headerExtensions } });
  const own = device.recvRtpCapabilities;
  const received = [
    ...(own.headerExtensions ?? []),
    ...offered.filter(({ uri }) => uri === VIDEO_ORIENTATION),
  ];
  return { device, recvCapabilities: { ...own, headerExtensions: received } };
}
