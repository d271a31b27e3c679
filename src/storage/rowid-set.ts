/** A set of rowids, as one bitmap per page. */
export class RowidSet {
  private readonly pages = new Map<number, number[]>();

  /** Returns false if the rowid was there already. */
  add(rowid: number): boolean {
    let words = this.pages.get(rowid >> 8);
    if (!words) {
      words = [0, 0, 0, 0, 0, 0, 0, 0];
      this.pages.set(rowid >> 8, words);
    }
    const word = (rowid & 0xff) >> 5;
    const bit = 1 << (rowid & 31);
    const isNew = (words[word]! & bit) === 0;
    words[word]! |= bit;
    return isNew;
  }
}
