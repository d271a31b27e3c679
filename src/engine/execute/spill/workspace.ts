import { ScratchFile, type Block } from '../../../storage/scratch-file.ts';
import { ByteReader, ByteWriter } from '../../../types/bytes.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { Execution, Operator } from '../execution.ts';
import { footprint, readRow, writeRow } from './values.ts';

const BLOCK_BYTES = 32 * 1024;

/** The memory that one pass of an operator may fill, and the scratch file for what is left over. */
export class Workspace {
  readonly budget: number;
  private used = 0;
  private scratch: ScratchFile | undefined;

  constructor(readonly execution: Execution) {
    this.budget = execution.context.settings.environment.work_memory;
  }

  get isFull(): boolean {
    return this.used >= this.budget;
  }

  /** Counts a row that is being kept, and the `overhead` in bytes of what keeps it. */
  charge(row: readonly Value[], overhead = 0): void {
    this.used += footprint(row) + overhead;
  }

  /** Notes that all the rows in memory have been let go. */
  reset(): void {
    this.used = 0;
  }

  newFile(): RowFile {
    if (!this.scratch) {
      this.scratch = new ScratchFile();
      this.execution.defer(() => this.close());
    }
    return new RowFile(this.scratch, this.execution);
  }

  fileOf(rows: Iterable<readonly Value[]>): RowFile {
    const file = this.newFile();
    for (const row of rows) file.add(row);
    file.flush();
    return file;
  }

  /** Gives the disk space back at once, rather than when the statement ends. */
  close(): void {
    this.scratch?.close();
  }
}

/** An operator that has a workspace for the length of each pass. */
export function spilling(
  pass: (execution: Execution, workspace: Workspace) => Iterable<Row[]>,
): Operator {
  return function* (execution) {
    const workspace = new Workspace(execution);
    try {
      yield* pass(execution, workspace);
    } finally {
      workspace.close();
    }
  };
}

/** Rows in a scratch file, which can be read any number of times in the order they were added. */
export class RowFile implements Iterable<Row[]> {
  /** What the rows would take of memory. */
  footprint = 0;
  count = 0;
  private readonly blocks: Block[] = [];
  private tail: ByteWriter | undefined;

  constructor(
    private readonly scratch: ScratchFile,
    private readonly execution: Execution,
  ) {}

  add(row: readonly Value[]): void {
    this.footprint += footprint(row);
    this.count++;
    writeRow(row, (this.tail ??= new ByteWriter()));
    if (this.tail.length < BLOCK_BYTES) return;
    this.execution.context.checkCancelled();
    this.blocks.push(this.scratch.append(this.tail.view()));
    this.tail.length = 0;
  }

  /** Writes out the last rows, and frees the buffer that held them. */
  flush(): void {
    if (this.tail?.length) this.blocks.push(this.scratch.append(this.tail.view()));
    this.tail = undefined;
  }

  *[Symbol.iterator](): Generator<Row[]> {
    this.flush();
    for (const block of this.blocks) {
      this.execution.context.checkCancelled();
      const input = new ByteReader(this.scratch.read(block));
      const rows: Row[] = [];
      while (input.position < block.length) rows.push(readRow(input));
      yield rows;
    }
  }
}
