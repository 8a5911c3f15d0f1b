export type DtmfSource = 'rtp' | 'info';

/** An INFO is sent when the key is released, which may be long after its first RTP event. */
const SAME_PRESS_MS = 5000;
const MAX_UNMATCHED = 32;

/** Some phones and gateways send each digit twice, as an RTP event and in an INFO. Only the first of the two passes. */
export class DtmfFilter {
  #unmatched: { digits: string; source: DtmfSource; atMs: number }[] = [];

  isNew(digits: string, source: DtmfSource, nowMs: number): boolean {
    const recent = this.#unmatched.filter(({ atMs }) => nowMs - atMs <= SAME_PRESS_MS).slice(-MAX_UNMATCHED);
    const duplicate = recent.findIndex((other) => other.digits === digits && other.source !== source);
    this.#unmatched =
      duplicate < 0 ? [...recent, { digits, source, atMs: nowMs }] : recent.toSpliced(duplicate, 1);
    return duplicate < 0;
  }
}
