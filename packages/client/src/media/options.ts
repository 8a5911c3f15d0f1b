// The parts of `Delegate` and `ClientOptions` that the media layer reads. Those two document each member.
import type { types } from 'mediasoup-client';

export interface MediaDelegate {
  mediaDevices?: Pick<MediaDevices, 'getUserMedia'> &
    Partial<Pick<MediaDevices, 'getDisplayMedia' | 'enumerateDevices'>>;
  webRtc?: Pick<types.DeviceOptions, 'handlerName' | 'handlerFactory'>;
  createMediaStream?: () => MediaStream;
}

export interface MediaOptions {
  delegate?: MediaDelegate;
  media?: boolean;
  videoOnDemand?: boolean;
  lowData?: boolean;
  preferredDevices?: () => { microphone?: string | undefined; camera?: string | undefined };
  videoCodec?: 'vp8' | 'vp9' | 'h264';
  region?: string;
  iceTransportPolicy?: 'all' | 'relay';
}
