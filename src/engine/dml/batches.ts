/**
 * Inserts rows a batch at a time. Each step of an insert is taken for all of them before the next,
 * which is twice as quick as taking every step for each row: a short loop stays in the processor's
 * caches. What fails is still the first row that is wrong.
 */
import { isFaultOfRow } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { BATCH_SIZE } from '../execute/execution.ts';
import type { InsertStep, RowWriter } from './table-writer.ts';

/** A batch is full once its rows were read from this many bytes. */
const BATCH_BYTES = 256 * 1024;

export class BatchInserter {
  /** The position in its batch of the row that is being inserted, or that has failed. */
  current = 0;
  private steps: readonly InsertStep[] | undefined;

  constructor(private readonly writer: RowWriter) {}

  /** The rows become the writer's own. */
  insert(rows: readonly Row[]): void {
    const { writer } = this;
    this.current = 0;
    if (rows.length === 1) return void writer.insert(rows[0]!);
    this.steps ??= writer.insertSteps?.() ?? [(row) => void writer.insert(row)];
    this.takeSteps(this.steps, rows);
  }

  private takeSteps(steps: readonly InsertStep[], rows: readonly Row[]): void {
    let done = 0;
    try {
      for (; done < steps.length; done++) {
        const step = steps[done]!;
        for (let at = 0; at < rows.length; at++) step(rows[at]!, (this.current = at));
      }
    } catch (error) {
      // An earlier row may yet fail at a later step.
      const failed = this.current;
      if (isFaultOfRow(error)) this.takeSteps(steps.slice(done + 1), rows.slice(0, failed));
      this.current = failed;
      throw error;
    }
  }
}

/** Says in an error which record of a load it is about, and returns it. */
export type Blame = (error: unknown, line: number) => unknown;

/** Gathers the rows of a load into batches, and remembers the lines that they came from. */
export class Loader {
  private readonly inserter: BatchInserter;
  private rows: Row[] = [];
  private readonly lines: number[] = [];
  private bytes = 0;

  private constructor(
    private readonly writer: RowWriter,
    private readonly blame: Blame,
  ) {
    this.inserter = new BatchInserter(writer);
  }

  /** Inserts all that `feed` adds. */
  static run(writer: RowWriter, blame: Blame, feed: (loader: Loader) => void): void {
    const loader = new Loader(writer, blame);
    try {
      feed(loader);
    } catch (error) {
      // A row that is waiting comes before the one that could not be read.
      if (isFaultOfRow(error)) loader.flush();
      throw error;
    }
    loader.flush();
  }

  /** That of the row that is being inserted. */
  get line(): number {
    return this.lines[this.inserter.current]!;
  }

  add(row: Row, line: number, bytes: number): void {
    this.lines[this.rows.length] = line;
    this.bytes += bytes;
    const isFull = this.rows.push(row) === BATCH_SIZE || this.bytes >= BATCH_BYTES;
    // What a trigger does may bear on the defaults of the next row.
    if (isFull || this.writer.hasTriggers) this.flush();
  }

  private flush(): void {
    const { rows } = this;
    this.rows = [];
    this.bytes = 0;
    try {
      if (rows.length > 0) this.inserter.insert(rows);
    } catch (error) {
      throw this.blame(error, this.line);
    }
  }
}
