import type { TypeDefinition } from '../../../types/type-definition.ts';
import type { Row } from '../../../types/value.ts';
import { RowSet } from '../row-map.ts';
import { Partitions } from './partitions.ts';
import type { Workspace } from './workspace.ts';

/** A set of rows that grows until its workspace is full, and then puts new rows aside on disk. */
export class BoundedSet {
  /** The rows put aside. None of them equals a row in memory, but they may equal each other. */
  overflow: Partitions | undefined;
  private rows: RowSet;

  constructor(
    private readonly workspace: Workspace,
    private readonly definitions: readonly TypeDefinition[],
    private readonly level = 0,
  ) {
    this.rows = new RowSet(definitions);
  }

  has(row: Row): boolean {
    return this.rows.get(row) !== undefined;
  }

  /** Whether the row is known to be new. If that cannot be told yet, `postponed` will give it. */
  admit(row: Row): boolean {
    if (this.has(row)) return false;
    if (this.overflow || this.workspace.isFull) {
      (this.overflow ??= this.newPartitions()).add(row);
      return false;
    }
    this.workspace.charge(row, this.rows.overhead);
    return this.rows.add(row, true);
  }

  /** Each row that was put aside, once. The set is of no use afterwards. */
  *postponed(): Generator<Row[]> {
    for (const file of this.overflow?.finish() ?? []) {
      this.clear();
      const seen = new BoundedSet(this.workspace, this.definitions, this.level + 1);
      for (const batch of file) yield batch.filter((row) => seen.admit(row));
      yield* seen.postponed();
    }
  }

  /** Partitions that deal rows as `overflow` does. */
  newPartitions(): Partitions {
    return new Partitions(this.workspace, this.definitions, this.level);
  }

  /** Frees the memory. */
  clear(): void {
    this.rows = new RowSet(this.definitions);
    this.workspace.reset();
  }
}
