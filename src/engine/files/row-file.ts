import type { FileSide } from '../../files/file.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import type { FileColumn } from './data-file.ts';
import { fieldWriter, recordWriter, rowWriter } from './field-writers.ts';
import { saysCsv } from './file-format.ts';
import { LineWriter } from './line-writer.ts';

export interface FileDestination {
  readonly path: string;
  readonly side: FileSide;
  readonly options: FileOptions;
  readonly columns: readonly FileColumn[];
}

/** A data file that is being written. It appears whole when it is closed, or not at all. */
export class RowFile {
  count = 0;
  private readonly lines: LineWriter;
  private readonly format: (row: Row) => string;

  constructor(context: Context, { path, side, options, columns }: FileDestination) {
    const writers = columns.map(({ type }) => fieldWriter(context, options, type));
    this.format = rowWriter(context, options, writers);
    this.lines = new LineWriter(context, path, side, options.encoding);
    if (saysCsv(options) && options.header !== false) {
      this.lines.line(recordWriter(context, options)(columns.map(({ name }) => name)));
    }
  }

  /** Writes a whole file, and returns the number of its rows. */
  static write(context: Context, destination: FileDestination, batches: Iterable<Row[]>): number {
    const file = new RowFile(context, destination);
    try {
      for (const batch of batches) for (const row of batch) file.add(row);
      file.close();
      return file.count;
    } finally {
      file.discard();
    }
  }

  add(row: Row): void {
    this.lines.line(this.format(row));
    this.count++;
  }

  close(): void {
    this.lines.close();
  }

  /** Does nothing after `close`. */
  discard(): void {
    this.lines.discard();
  }
}
