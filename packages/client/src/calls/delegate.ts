import type { MediaDelegate } from '../media/options.js';
import type { CallEnd } from './call-end.js';
import type { CallSession } from './call-session.js';

/** Platform adapters and call callbacks. All are optional in a browser, and in Node without media. */
export interface Delegate {
  /** Default: `navigator.mediaDevices`. */
  mediaDevices?: MediaDelegate['mediaDevices'];
  /** The mediasoup-client handler, such as `{ handlerName: 'ReactNative106' }`. Default: detected. */
  webRtc?: MediaDelegate['webRtc'];
  /** Default: `new MediaStream()`. */
  createMediaStream?: () => MediaStream;
  /** Default: `new WebSocket(url)`. */
  createWebSocket?: (url: string) => WebSocket;
  /** Called when the first call starts to ring. `stopRingtone` is called when the last one stops. */
  playRingtone?: () => void;
  stopRingtone?: () => void;
  /** Called for every session: incoming, outgoing, and restored after a reload. */
  handleNewCall?: (call: CallSession) => void;
  handleCallEnded?: (call: CallSession, end: CallEnd) => void;
}
