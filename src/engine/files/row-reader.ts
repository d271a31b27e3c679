import type { FileRecord } from '../../files/record.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isString, type SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../session/context.ts';
import type { DataFile, FileColumn } from './data-file.ts';
import { FieldReaders, type FieldReader } from './field-readers.ts';

interface Field {
  readonly column: FileColumn;
  readonly position: number;
  readonly read: FieldReader;
  /** Whether a pair of quotes with nothing in it is NULL, as the type has no empty value. */
  readonly emptyIsNull: boolean;
}

/** Turns a file's records into rows. Its errors name the file, line, column and value. */
export class RowReader {
  private readonly fields: readonly Field[];
  private readonly cutColumns = new Set<FileColumn>();
  /** The longest that the string in hand may be, if it has just been cut. */
  private cutTo: number | undefined;

  /** @param wanted Positions among the source's columns. One that the file lacks gives NULL. */
  constructor(
    private readonly context: Context,
    private readonly file: DataFile,
    wanted: readonly number[],
  ) {
    const readers = new FieldReaders(context, file, (text, maxBytes) => {
      if (context.settings.environment.strict_strings) context.truncating(text, maxBytes);
      this.cutTo = maxBytes;
    });
    this.fields = wanted.map((at) => {
      const column = file.source.columns[at]!;
      const emptyIsNull = file.format === 'csv' && !hasEmptyValue(column.type);
      return { column, position: file.positions[at]!, read: readers.of(column.type), emptyIsNull };
    });
  }

  read(record: FileRecord): Row {
    const { fields, file } = this;
    if (record.fields.length !== file.fieldCount) this.requireHarmlessCount(record);
    const row = new Array<Value>(fields.length);
    for (let at = 0; at < fields.length; at++) row[at] = this.value(fields[at]!, record);
    return row;
  }

  /** Says which record an error of its row came from. */
  placed(error: unknown, record: Pick<FileRecord, 'line'>): unknown {
    return prefixed(error, this.place(record));
  }

  place({ line }: Pick<FileRecord, 'line'>): string {
    return `Line ${line} of ${this.file.source.path}`;
  }

  private value(field: Field, record: FileRecord): Value {
    const text = record.fields[field.position] ?? null;
    if (text === null || text === this.file.source.options.null) return null;
    if (text === '' && field.emptyIsNull) return null;
    try {
      const value = field.read(text);
      if (this.cutTo !== undefined) this.warnOfCut(field.column, record, text);
      return value;
    } catch (error) {
      throw prefixed(
        error,
        `${this.place(record)}, column ${field.column.name}, value ${excerpt(text)}`,
      );
    }
  }

  private warnOfCut(column: FileColumn, record: FileRecord, text: string): void {
    const message =
      `${this.place(record)}, column ${column.name}: ${excerpt(text)} was cut to ${this.cutTo} ` +
      'bytes, as is any later value that is too long.';
    if (!this.cutColumns.has(column)) this.context.warn('01004', message);
    this.cutColumns.add(column);
    this.cutTo = undefined;
  }

  /** In CSV, a row and its header may differ by empty fields at the end. */
  private requireHarmlessCount(record: FileRecord): void {
    const { format, fieldCount, header } = this.file;
    const { fields } = record;
    const surplus =
      fields.length > fieldCount ? fields.slice(fieldCount) : header?.names.slice(fields.length);
    if (format === 'csv' && surplus?.every((field) => !field)) return;

    const expected = header ? `the header has ${fieldCount}` : `${fieldCount} are expected`;
    const remedy =
      format === 'csv'
        ? 'Put quotes around a value that holds the delimiter.'
        : 'Check the DELIMITER, or say CSV if the file has a header or quotes.';
    throw new SqlError(
      Errors.fieldCountMismatch,
      `${this.place(record)}, ${excerpt(record.text.trim())}, has ${fields.length} ` +
        `field${fields.length === 1 ? '' : 's'}, but ${expected}. ${remedy}`,
    );
  }
}

function hasEmptyValue(type: SqlType): boolean {
  if (type.kind === 'distinct') return hasEmptyValue(type.source);
  return isString(type) || ['text', 'byte', 'clob', 'blob'].includes(type.kind);
}

function prefixed(error: unknown, place: string): unknown {
  if (!(error instanceof SqlError) || error.is(Errors.cancelled)) return error;
  error.message = `${place}: ${error.message}`;
  return error;
}
