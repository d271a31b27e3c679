import type { Relation } from '../../catalog/objects.ts';
import type { Row } from '../../types/value.ts';

/**
 * A query that is read a row at a time while other statements run. It gives the rows as they were
 * when it opened: before the session changes what it reads, or moves to a later snapshot, it is
 * settled, which reads the rest into memory.
 */
export class Cursor {
  /** Set once the transaction that opened it has ended. */
  hasOutlivedTransaction = false;
  isClosed = false;

  private rows: Row[] = [];
  private position = 0;
  private isReading = false;
  private failure: { readonly error: unknown } | undefined;

  /** Each call of `source.next` must run as part of a statement; `Runner.open` sees to that. */
  constructor(
    readonly relations: readonly Relation[],
    private source: Iterator<Row[]> | undefined,
    private readonly onClose: () => void,
  ) {}

  /** `undefined` after the last row. */
  next(): Row | undefined {
    while (this.position === this.rows.length) {
      if (this.failure) throw this.failure.error;
      const batch = this.read();
      if (!batch) return undefined;
      this.rows = batch;
      this.position = 0;
    }
    return this.rows[this.position++];
  }

  settle(): void {
    // A query whose own function writes is like any other statement that does.
    if (!this.source || this.isReading) return;
    this.rows = this.rows.slice(this.position);
    this.position = 0;
    try {
      for (let batch = this.read(); batch; batch = this.read()) {
        for (const row of batch) this.rows.push(row);
      }
    } catch (error) {
      // It belongs to the fetch that gets this far, not to the statement that is about to write.
      this.failure = { error };
    }
  }

  close(): void {
    const { source } = this;
    this.source = undefined;
    this.isClosed = true;
    this.onClose();
    source?.return?.();
  }

  private read(): Row[] | undefined {
    this.isReading = true;
    try {
      const step = this.source?.next();
      if (step && !step.done) return step.value;
      this.source = undefined;
      return undefined;
    } finally {
      this.isReading = false;
    }
  }
}
