/** A set of rowids, as one word of bits for each 32 neighbours. */
export class RowidSet {
  private readonly words = new Map<number, number>();

  constructor(rowids: readonly number[] = []) {
    for (const rowid of rowids) this.add(rowid);
  }

  /** Returns false if the rowid was there already. */
  add(rowid: number): boolean {
    const word = this.words.get(rowid >> 5) ?? 0;
    const bit = 1 << (rowid & 31);
    if (word & bit) return false;
    this.words.set(rowid >> 5, word | bit);
    return true;
  }
}
