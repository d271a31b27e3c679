/**
 * A row as a heap record: one bit per column, lowest first and set for NULL, then the other
 * columns in order, each as its type encodes it.
 */
import { ByteWriter } from '../types/bytes.ts';
import type { TypeDefinition } from '../types/type-definition.ts';
import type { Row, Value } from '../types/value.ts';
import type { RecordDecoder } from './heap.ts';

export class RecordCodec {
  private readonly writer = new ByteWriter();
  private readonly bitmapSize: number;

  constructor(readonly columns: readonly TypeDefinition[]) {
    this.bitmapSize = Math.ceil(columns.length / 8);
  }

  encode(row: readonly Value[]): Buffer {
    return Buffer.from(this.lend(row));
  }

  /** The record, in bytes that the next call overwrites. */
  lend(row: readonly Value[]): Uint8Array {
    const { columns, writer } = this;
    writer.length = 0;
    for (let first = 0; first < columns.length; first += 8) {
      let bits = 0;
      const count = Math.min(8, columns.length - first);
      for (let bit = 0; bit < count; bit++) if (row[first + bit] === null) bits |= 1 << bit;
      writer.uint8(bits);
    }
    for (let column = 0; column < columns.length; column++) {
      const value = row[column] as Value;
      if (value !== null) columns[column]!.encode(value, writer);
    }
    return writer.lend();
  }

  /** Decodes the wanted columns, given in ascending order, and can append the rowid to them. */
  decoder(wanted: readonly number[], withRowid = false): RecordDecoder<Row> {
    const { columns, bitmapSize } = this;
    const end = (wanted.at(-1) ?? -1) + 1;
    const isWanted = columns.map((_, column) => wanted.includes(column));
    const width = wanted.length + Number(withRowid);

    return (reader, rowid) => {
      const bitmap = reader.skip(bitmapSize);
      const { buffer } = reader;
      const row: Row = new Array<Value>(width);
      let filled = 0;
      for (let column = 0; column < end; column++) {
        const isNull = buffer[bitmap + (column >> 3)]! & (1 << (column & 7));
        if (isWanted[column]) row[filled++] = isNull ? null : columns[column]!.decode(reader);
        else if (!isNull) columns[column]!.skip(reader);
      }
      if (withRowid) row[filled] = rowid;
      return row;
    };
  }
}
