import type { CopyRecord } from '../../engine/api.ts';
import type { CopyOptions } from '../../parser/ast/statements.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import { readCsvFields } from './csv-fields.ts';
import { LineReader } from './lines.ts';
import { ListedRecord, PlainRecord } from './records.ts';
import { readTextFields } from './text-fields.ts';

const END_MARK = /^\\\.\r?$/;
const END_MARK_LENGTH = 3;

/** Reads the data of COPY FROM, and lends one record after another to `take`. */
export function readRecords(
  chunks: Iterator<Buffer>,
  options: CopyOptions,
  encoding: TextEncoding,
  take: (record: CopyRecord) => void,
): void {
  const lines = new LineReader(chunks, encoding);
  const plain = new PlainRecord(lines, options);
  const readFields = options.format === 'csv' ? readCsvFields : readTextFields;
  while (lines.advance()) {
    if (lines.end - lines.start <= END_MARK_LENGTH && END_MARK.test(lines.current())) {
      // The client still has to end the stream, and may yet call the COPY off.
      return lines.discardRest();
    }
    const line = lines.lineNumber;
    const record = plain.split()
      ? plain
      : new ListedRecord(line, readFields(lines.current(), lines, options));
    if (line > 1 || !options.header) take(record);
  }
}
