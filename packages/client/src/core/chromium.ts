/** Whether this is Chrome, Edge or another browser with Chromium's WebRTC. */
export function isChromium(): boolean {
  return /Chrome\//.test(globalThis.navigator?.userAgent ?? '');
}
