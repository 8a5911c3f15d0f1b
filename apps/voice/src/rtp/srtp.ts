// SRTP and SRTCP (RFC 3711) with AES_CM_128_HMAC_SHA1_80, no MKI and a key derivation rate of 0.
// werift-rtp's SrtpSession is not used: it misses a wrap of the sequence number that falls within a gap of 100 or more
// packets, after which no packet authenticates, and its public API has no way to set the rollover counter.
import { createCipheriv, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { distance } from './sequence.js';

const KEY_BYTES = 16;
const SALT_BYTES = 14;
const AUTH_KEY_BYTES = 20;
const TAG_BYTES = 10;
const RTP_HEADER_BYTES = 12;
const RTCP_HEADER_BYTES = 8;
/** The E flag and the SRTCP index (section 3.4). */
const RTCP_TRAILER_BYTES = 4;
const ENCRYPTED_FLAG = 2 ** 31;
/** Enough for a day of 10 ms packets. */
const MAX_ROLLOVERS = 140;
/** For how many packets the rollover counter is searched for, so that forged ones cannot keep the mixer busy. */
const MAX_SEARCHES = 50;

/** Master keys, each followed by its salt, in base64. We send with `local` and the peer sends with `remote`. */
export interface SrtpKeys {
  local: string;
  remote: string;
  /** Whether the peer may have been sending with its key for a while, to another node. */
  continued?: boolean;
}

/** A master key and salt, in base64. Use each for one stream only: a key and a packet index must never repeat. */
export function newSrtpKey(): string {
  return randomBytes(KEY_BYTES + SALT_BYTES).toString('base64');
}

export interface SessionKeys {
  cipherKey: Buffer;
  authKey: Buffer;
  salt: Buffer;
}

/** Section 4.3. Each protocol has three labels, starting at 0 for SRTP and at 3 for SRTCP. */
export function deriveKeys(masterKeyAndSalt: Buffer, protocol: 'rtp' | 'rtcp'): SessionKeys {
  const derive = (label: number, bytes: number): Buffer => {
    const iv = Buffer.alloc(16);
    masterKeyAndSalt.copy(iv, 0, KEY_BYTES, KEY_BYTES + SALT_BYTES);
    iv[7]! ^= label + (protocol === 'rtp' ? 0 : 3);
    const masterKey = masterKeyAndSalt.subarray(0, KEY_BYTES);
    return createCipheriv('aes-128-ctr', masterKey, iv).update(Buffer.alloc(bytes));
  };
  return { cipherKey: derive(0, KEY_BYTES), authKey: derive(1, AUTH_KEY_BYTES), salt: derive(2, SALT_BYTES) };
}

/** Section 4.1.1. In counter mode, the same operation encrypts and decrypts. */
function crypt({ cipherKey, salt }: SessionKeys, ssrc: number, index: number, data: Buffer): Buffer {
  const iv = Buffer.alloc(16);
  iv.writeUInt32BE(ssrc, 4);
  iv.writeUIntBE(index, 8, 6);
  for (let at = 0; at < SALT_BYTES; at++) iv[at]! ^= salt[at]!;
  return createCipheriv('aes-128-ctr', cipherKey, iv).update(data);
}

/** Section 4.2. For SRTP, the tag also covers the rollover counter, which is not sent. */
function tagOf({ authKey }: SessionKeys, authenticated: Buffer, index?: number): Buffer {
  const hmac = createHmac('sha1', authKey).update(authenticated);
  if (index !== undefined) {
    const rolloverCounter = Buffer.allocUnsafe(4);
    rolloverCounter.writeUInt32BE(Math.floor(index / 2 ** 16));
    hmac.update(rolloverCounter);
  }
  return hmac.digest().subarray(0, TAG_BYTES);
}

function isAuthentic(keys: SessionKeys, packet: Buffer, index?: number): boolean {
  return timingSafeEqual(tagOf(keys, packet.subarray(0, -TAG_BYTES), index), packet.subarray(-TAG_BYTES));
}

/** Returns the packet without its tag, or throws. */
function authenticate(keys: SessionKeys, packet: Buffer, index?: number): Buffer {
  if (!isAuthentic(keys, packet, index)) throw new Error('The packet failed authentication.');
  return packet.subarray(0, -TAG_BYTES);
}

function requireLength(packet: Buffer, bytes: number): void {
  if (packet.length < bytes) throw new Error('The packet is too short.');
}

/** The fixed header, the CSRCs and the extension (RFC 3550, section 5), none of which is encrypted. */
function rtpHeaderLength(packet: Buffer): number {
  const length = RTP_HEADER_BYTES + 4 * (packet[0]! & 0x0f);
  if ((packet[0]! & 0x10) === 0) return length;
  requireLength(packet, length + 4);
  return length + 4 + 4 * packet.readUInt16BE(length + 2);
}

/**
 * One direction of an SRTP session: use an instance either to protect or to unprotect.
 *
 * It keeps no replay list (section 3.3.2), since some SIP peers restart their sequence numbers under the same key.
 * `JitterBuffer` and `DtmfReader` drop recent duplicates.
 */
export class SrtpContext {
  readonly #rtp: SessionKeys;
  readonly #rtcp: SessionKeys;
  /** The 48-bit index of the last packet, by SSRC. */
  readonly #lastIndex = new Map<number, number>();
  #rtcpIndex = 0;

  #searches: number;

  /** The rollover counter is not sent. For a stream that is `continued` from elsewhere, it is found by trial. */
  constructor(key: string, continued: boolean = false) {
    this.#searches = continued ? MAX_SEARCHES : 0;
    const master = Buffer.from(key, 'base64');
    this.#rtp = deriveKeys(master, 'rtp');
    this.#rtcp = deriveKeys(master, 'rtcp');
  }

  protectRtp(header: Buffer, payload: Buffer): Buffer {
    const ssrc = header.readUInt32BE(8);
    const index = this.#estimateIndex(ssrc, header.readUInt16BE(2));
    this.#lastIndex.set(ssrc, index);
    const tagAt = header.length + payload.length;
    const packet = Buffer.concat([header, crypt(this.#rtp, ssrc, index, payload)], tagAt + TAG_BYTES);
    packet.set(tagOf(this.#rtp, packet.subarray(0, tagAt), index), tagAt);
    return packet;
  }

  /** Throws for a packet that fails authentication, which changes no state. */
  unprotectRtp(packet: Buffer): Buffer {
    requireLength(packet, RTP_HEADER_BYTES + TAG_BYTES);
    const ssrc = packet.readUInt32BE(8);
    const index = this.#findIndex(ssrc, packet) ?? this.#estimateIndex(ssrc, packet.readUInt16BE(2));
    const encrypted = authenticate(this.#rtp, packet, index);
    const payloadAt = rtpHeaderLength(encrypted);
    requireLength(encrypted, payloadAt);
    this.#lastIndex.set(ssrc, index);
    const payload = crypt(this.#rtp, ssrc, index, encrypted.subarray(payloadAt));
    return Buffer.concat([encrypted.subarray(0, payloadAt), payload]);
  }

  protectRtcp(packet: Buffer): Buffer {
    this.#rtcpIndex = (this.#rtcpIndex + 1) % ENCRYPTED_FLAG;
    const trailer = Buffer.alloc(RTCP_TRAILER_BYTES);
    trailer.writeUInt32BE(ENCRYPTED_FLAG + this.#rtcpIndex);
    const authenticated = Buffer.concat([this.#cryptRtcp(packet, this.#rtcpIndex), trailer]);
    return Buffer.concat([authenticated, tagOf(this.#rtcp, authenticated)]);
  }

  /** Throws for a packet that fails authentication. */
  unprotectRtcp(packet: Buffer): Buffer {
    requireLength(packet, RTCP_HEADER_BYTES + RTCP_TRAILER_BYTES + TAG_BYTES);
    const authenticated = authenticate(this.#rtcp, packet);
    const compound = authenticated.subarray(0, -RTCP_TRAILER_BYTES);
    const trailer = authenticated.readUInt32BE(compound.length);
    return trailer < ENCRYPTED_FLAG ? compound : this.#cryptRtcp(compound, trailer - ENCRYPTED_FLAG);
  }

  #cryptRtcp(packet: Buffer, index: number): Buffer {
    const body = crypt(this.#rtcp, packet.readUInt32BE(4), index, packet.subarray(RTCP_HEADER_BYTES));
    return Buffer.concat([packet.subarray(0, RTCP_HEADER_BYTES), body]);
  }

  #findIndex(ssrc: number, packet: Buffer): number | undefined {
    if (this.#lastIndex.has(ssrc) || this.#searches === 0) return undefined;
    this.#searches--;
    for (let index = packet.readUInt16BE(2); index < MAX_ROLLOVERS * 2 ** 16; index += 2 ** 16)
      if (isAuthentic(this.#rtp, packet, index)) return index;
    return undefined;
  }

  /** Appendix A: the index with this sequence number that is nearest to the last one, and is not negative. */
  #estimateIndex(ssrc: number, sequence: number): number {
    const last = this.#lastIndex.get(ssrc) ?? sequence;
    const index = last + distance(sequence, last % 2 ** 16);
    return index < 0 ? sequence : index;
  }
}
