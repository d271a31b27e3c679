import type { FileSide } from '../../files/file.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import type { FileColumn } from './data-file.ts';
import { writingExactly } from './exact-bytes.ts';
import { fieldWriter, recordWriter, rowWriter, type FieldWriter } from './field-writers.ts';
import { saysCsv } from './file-format.ts';
import { LineWriter } from './line-writer.ts';
import { hasSideFile, SideFile } from './side-files.ts';

export interface FileDestination {
  readonly path: string;
  readonly side: FileSide;
  readonly options: FileOptions;
  readonly columns: readonly FileColumn[];
  /** Whether a value whose text would not give it back is written as its bytes. */
  readonly isExact?: boolean;
}

/** A data file that is being written. It appears whole when it is closed, or not at all. */
export class RowFile {
  count = 0;
  private readonly lines: LineWriter;
  private readonly sideFiles: SideFile[] = [];
  private readonly format: (row: Row) => string;

  constructor(context: Context, destination: FileDestination) {
    const { path, side, options, columns, isExact } = destination;
    const writers = columns.map(({ type }, position): FieldWriter => {
      if (hasSideFile(type) && !saysCsv(options)) {
        const file = new SideFile(context, destination, type, position);
        this.sideFiles.push(file);
        return (handle) => file.add(handle);
      }
      const write = fieldWriter(context, options, type);
      return isExact ? writingExactly(context, type, write) : write;
    });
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
    for (const file of [...this.sideFiles, this.lines]) file.close();
  }

  /** Does nothing after `close`. */
  discard(): void {
    for (const file of [...this.sideFiles, this.lines]) file.discard();
  }
}
