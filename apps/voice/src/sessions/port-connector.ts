/** Keeps one of a session's RTP ports connected to an SFU or another voice node, retrying until it is closed. */
export interface PortConnector {
  setMuted?: (muted: boolean) => void;
  onRtpTimeout?: () => void;
  close: () => void;
}
