import { isFaultOfRow } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { BATCH_SIZE } from '../execute/execution.ts';
import { Backlog } from './backlog.ts';
import { BatchInserter } from './batch-inserter.ts';
import type { RowWriter } from './table-writer.ts';

/** A batch is full once its rows were read from this many bytes. */
const BATCH_BYTES = 256 * 1024;
/** A duplicate is found no more than this many rows late. */
const BACKLOG_ROWS = 2 ** 19;

/** What makes the rows of a load. */
export interface RowSource {
  /** Whether a routine that helps to make a row could miss those that wait: see onlookers.ts. */
  readonly hasOnlookers: boolean;
  /** Says in an error which record it is about, and returns it. */
  blame(error: unknown, line: number): unknown;
}

/**
 * Inserts the rows of COPY and LOAD. They wait for their batch to fill, and their index entries may
 * wait longer, but a load still fails with the fault of its earliest line.
 */
export class Loader {
  private readonly backlog = new Backlog(() => this.line);
  private readonly inserter: BatchInserter;
  private readonly batchSize: number;
  private rows: Row[] = [];
  private readonly lines: number[] = [];
  private bytes = 0;
  private count = 0;
  private failedLine = Infinity;

  private constructor(
    writer: RowWriter,
    private readonly source: RowSource,
  ) {
    this.inserter = new BatchInserter(writer, this.backlog);
    // What a trigger does may bear on the defaults of the next row.
    this.batchSize = source.hasOnlookers || writer.hasTriggers ? 1 : BATCH_SIZE;
  }

  /** Inserts all that `feed` adds. */
  static run(writer: RowWriter, source: RowSource, feed: (loader: Loader) => void): void {
    const loader = new Loader(writer, source);
    const insertRows = (): void =>
      followedBy(
        () => feed(loader),
        () => loader.flush(),
      );
    try {
      followedBy(insertRows, () => loader.catchUp());
    } finally {
      loader.backlog.close();
    }
  }

  /** That of the row that is being inserted. */
  get line(): number {
    return this.lines[this.inserter.current]!;
  }

  add(row: Row, line: number, bytes: number): void {
    this.lines[this.rows.length] = line;
    this.bytes += bytes;
    if (this.rows.push(row) === this.batchSize || this.bytes >= BATCH_BYTES) this.flush();
    if (++this.count % BACKLOG_ROWS === 0) this.catchUp();
  }

  private flush(): void {
    const { rows } = this;
    this.rows = [];
    this.bytes = 0;
    try {
      if (rows.length > 0) this.inserter.insert(rows);
    } catch (error) {
      this.failedLine = this.line;
      throw this.source.blame(error, this.line);
    }
  }

  private catchUp(): void {
    const fault = this.backlog.catchUp();
    // One index may have been given the whole batch before the next refused a row of it.
    if (!fault || fault.line > this.failedLine) return;
    this.rows = [];
    throw this.source.blame(fault.error, fault.line);
  }
}

/** `finish` deals with earlier rows than one that `action` fails on, so its own fault comes first. */
function followedBy(action: () => void, finish: () => void): void {
  try {
    action();
  } catch (error) {
    if (isFaultOfRow(error)) finish();
    throw error;
  }
  finish();
}
