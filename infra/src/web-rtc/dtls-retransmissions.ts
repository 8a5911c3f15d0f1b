const HANDSHAKE = 22;
/** RFC 6347, sections 4.1 and 4.2.2. */
const RECORD = { epoch: 3, length: 11, header: 13 };
/** `message_seq`, `fragment_offset` and `fragment_length`, which a retransmission keeps. */
const FRAGMENT_ID = { from: RECORD.header + 4, to: RECORD.header + 12 };

function* recordsOf(datagram: Buffer): Generator<Buffer> {
  let rest = datagram;
  while (rest.length >= RECORD.header) {
    const length = RECORD.header + rest.readUInt16BE(RECORD.length);
    yield rest.subarray(0, length);
    rest = rest.subarray(length);
  }
}

/**
 * A server retransmits its handshake flight when the reply takes over 100 ms. If the copy arrives in one read with the
 * server's Finished, werift's `DtlsClient` restarts the handshake and derives keys that the server does not have.
 * This filter drops the copies before werift sees them.
 */
export class RetransmissionFilter {
  readonly #seen = new Set<string>();

  /** The datagram's records, without handshake fragments that were seen before. */
  newRecords(datagram: Buffer): Buffer[] {
    return [...recordsOf(datagram)].filter((record) => {
      if (record[0] !== HANDSHAKE || record.readUInt16BE(RECORD.epoch) !== 0) return true;
      const id = record.toString('hex', FRAGMENT_ID.from, FRAGMENT_ID.to);
      if (this.#seen.has(id)) return false;
      this.#seen.add(id);
      return true;
    });
  }
}
