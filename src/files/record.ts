/** A row of a data file, before its fields have types. */
export interface FileRecord {
  /** The line on which it starts, from 1. */
  readonly line: number;
  readonly fields: (string | null)[];
  /** As the file has it, without the last line feed. */
  readonly text: string;
}

/** More than any table has columns. Splitting stops here, so that junk cannot fill the memory. */
export const MAX_FIELDS = 40_000;
