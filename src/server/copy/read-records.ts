import type { CopyRecord } from '../../engine/api.ts';
import type { CopyOptions } from '../../parser/ast/statements.ts';
import { UTF8 } from '../../types/encodings.ts';
import { readCsvFields } from './csv-fields.ts';
import { LineReader } from './lines.ts';
import { readTextFields } from './text-fields.ts';

/** Reads the data of COPY FROM, one record at a time. */
export function* readRecords(
  chunks: Iterator<Buffer>,
  options: CopyOptions,
  encoding = UTF8,
): Generator<CopyRecord> {
  const lines = new LineReader(chunks, encoding);
  const readFields = options.format === 'csv' ? readCsvFields : readTextFields;
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    // The client still has to end the stream, and may yet call the COPY off.
    if (text === '\\.' || text === '\\.\r') return lines.discardRest();
    const line = lines.lineNumber;
    const fields = readFields(text, lines, options);
    if (line > 1 || !options.header) yield { line, fields };
  }
}
