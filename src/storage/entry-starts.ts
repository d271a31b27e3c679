/**
 * Where the entries of a leaf begin. While all have one size, as those of a numeric key do, that is
 * worked out: a table of them would take more memory than the leaf.
 */
export class EntryStarts {
  count = 0;
  /** Where the last entry ends. */
  end = 0;
  private stride = 0;
  /** It has `end` as its last element. */
  private table: number[] | undefined;

  /** For a position up to and including `count`. */
  at(position: number): number {
    return this.table ? this.table[position]! : position * this.stride;
  }

  insert(position: number, size: number): void {
    if (this.count === 0) this.stride = size;
    if (size !== this.stride) {
      this.table ??= Array.from({ length: this.count + 1 }, (_, each) => this.at(each));
    }
    this.count++;
    this.end += size;
    const { table } = this;
    if (!table) return;
    table.push(this.end);
    for (let at = this.count - 1; at > position; at--) table[at] = table[at - 1]! + size;
  }

  remove(position: number): void {
    const size = this.at(position + 1) - this.at(position);
    this.count--;
    this.end -= size;
    const { table } = this;
    if (!table) return;
    for (let at = position + 1; at <= this.count; at++) table[at] = table[at + 1]! - size;
    table.pop();
  }

  truncate(count: number): void {
    this.count = count;
    this.end = this.at(count);
    if (this.table) this.table.length = count + 1;
  }
}
