import type { Relation } from '../../catalog/objects.ts';
import type { Row } from '../../types/value.ts';

/** Counts what has ended in a session, so that a cursor can tell without being told. */
export interface Endings {
  statements: number;
  transactions: number;
}

/**
 * A query that is read a row at a time while other statements run. It gives the rows as they were
 * when it opened: before the session changes what it reads, or moves to a later snapshot, it is
 * settled, which reads the rest into memory.
 */
export class Cursor {
  private readonly endingsAtStart: Readonly<Endings>;
  private wasClosed = false;
  private rows: Row[] = [];
  private position = 0;
  private isReading = false;
  private failure: { readonly error: unknown } | undefined;

  /**
   * Each call of `source.next` must run as part of a statement; `Runner.open` sees to that.
   * `onRelease` is called once the cursor has no more need of its source.
   */
  constructor(
    readonly relations: readonly Relation[],
    private source: Iterator<Row[]> | undefined,
    private readonly endings: Readonly<Endings>,
    private readonly onRelease: () => void,
  ) {
    this.endingsAtStart = { ...endings };
  }

  /** The end of the client's statement closes it too. */
  get isClosed(): boolean {
    return this.wasClosed || this.endings.statements > this.endingsAtStart.statements;
  }

  get hasOutlivedTransaction(): boolean {
    return this.endings.transactions > this.endingsAtStart.transactions;
  }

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

  /** Reads the rest into memory, or as much of it as `batches` hold. */
  settle(batches = Infinity): void {
    // A query whose own function writes is like any other statement that does.
    if (!this.source || this.isReading || this.failure) return;
    this.rows = this.rows.slice(this.position);
    this.position = 0;
    try {
      for (let count = 0; count < batches && this.source; count++) {
        for (const row of this.read() ?? []) this.rows.push(row);
      }
    } catch (error) {
      // It belongs to the fetch that gets this far, not to the statement that is about to write.
      this.failure = { error };
    }
  }

  close(): void {
    const { source } = this;
    this.source = undefined;
    this.wasClosed = true;
    this.onRelease();
    source?.return?.();
  }

  private read(): Row[] | undefined {
    this.isReading = true;
    try {
      const step = this.source?.next();
      if (step && !step.done) return step.value;
      this.source = undefined;
      this.onRelease();
      return undefined;
    } finally {
      this.isReading = false;
    }
  }
}
