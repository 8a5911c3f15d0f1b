/** The order of the tiles. It is stable, except that a speaker on a later page moves to the first page. */
export class TileOrder {
  #order: string[] = [];
  readonly #spokeAt = new Map<string, number>();
  #speakerChanges = 0;

  /** Drops the tiles that have gone, and appends new ones. The first tile is the user's own, and is never swapped. */
  update(ids: string[]): string[] {
    const present = new Set(ids);
    this.#order = [...new Set([...this.#order.filter((id) => present.has(id)), ...ids])];
    return this.#order;
  }

  /** Swaps a speaker with whoever on the first page has been quiet longest. */
  bringForward(speaker: string, pageSize: number): void {
    this.#spokeAt.set(speaker, ++this.#speakerChanges);
    const from = this.#order.indexOf(speaker);
    if (from < pageSize) return;
    const [quietest] = this.#order
      .slice(1, pageSize)
      .reverse()
      .sort((a, b) => (this.#spokeAt.get(a) ?? 0) - (this.#spokeAt.get(b) ?? 0));
    if (quietest) this.#order = this.#order.with(this.#order.indexOf(quietest), speaker).with(from, quietest);
  }
}
