const FIXED_HEADER_BYTES = 12;
const ONE_BYTE_PROFILE = 0xbede;

/** Reads RFC 6464's level, in dBov, from an RTP packet's header extensions (RFC 8285). */
export function audioLevel(packet: Buffer, extensionId: number): number | undefined {
  const first = packet[0] ?? 0;
  const start = FIXED_HEADER_BYTES + 4 * (first & 0x0f);
  if ((first & 0x10) === 0 || packet.length < start + 4) return undefined;
  const oneByte = packet.readUInt16BE(start) === ONE_BYTE_PROFILE;
  const end = Math.min(packet.length, start + 4 + 4 * packet.readUInt16BE(start + 2));

  for (let at = start + 4; at < end;) {
    const head = packet[at++] ?? 0;
    if (head === 0) continue;
    const id = oneByte ? head >> 4 : head;
    const length = oneByte ? (head & 0x0f) + 1 : (packet[at++] ?? 0);
    if (id === extensionId) return at < end ? 0 - ((packet[at] ?? 0) & 0x7f) : undefined;
    at += length;
  }
  return undefined;
}

export const AUDIO_LEVEL_URI = 'urn:ietf:params:rtp-hdrext:ssrc-audio-level';
