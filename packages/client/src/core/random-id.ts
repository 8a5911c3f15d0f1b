/** 128 random bits in hex. `crypto.randomUUID` would not do, because it exists only on secure origins. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}
