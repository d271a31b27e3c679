/** Generates the reading of a heap record, whose layout is in storage/record.ts. */
import type { TypeDefinition } from '../../../types/type-definition.ts';
import type { Code } from './code.ts';

/** For code in which `bytes`, `view` and `reader` are on the page, and `start` is the record. */
export class RecordCode {
  /** By column: where it begins. Worked out only as far as a column has been asked for. */
  private readonly offsets: string[];

  constructor(
    private readonly code: Code,
    private readonly columns: readonly TypeDefinition[],
  ) {
    this.offsets = [`start + ${Math.ceil(columns.length / 8)}`];
  }

  /** Decodes a column into a variable, and gives its name. */
  read(column: number): string {
    const { code } = this;
    const { fixed, decode } = this.columns[column]!;
    const offset = this.offsetOf(column);
    const value = fixed
      ? `view.${fixed.getter}(${offset})`
      : `(reader.position = ${offset}, ${code.constant(decode)}(reader))`;
    return code.define(`${isNull(column)} ? null : ${value}`);
  }

  private offsetOf(wanted: number): string {
    const { code, offsets } = this;
    for (let column = offsets.length - 1; column < wanted; column++) {
      const { fixed, skip } = this.columns[column]!;
      const offset = offsets[column]!;
      const end = fixed
        ? `${offset} + ${fixed.size}`
        : `(reader.position = ${offset}, ${code.constant(skip)}(reader), reader.position)`;
      offsets.push(code.define(`${isNull(column)} ? ${offset} : ${end}`));
    }
    return offsets[wanted]!;
  }
}

function isNull(column: number): string {
  return `(bytes[start + ${column >> 3}] & ${1 << (column & 7)}) !== 0`;
}
