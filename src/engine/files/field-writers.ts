/** Writes values as the fields of a data file. */
import { csvWriter } from '../../files/csv.ts';
import { unlWriter } from '../../files/unl.ts';
import type { FileOptions } from '../../parser/ast/files.ts';
import { definitionOf } from '../../types/definitions.ts';
import { isPadded, withoutTrailingBlanks } from '../../types/families/strings.ts';
import { isDecimal, isFloat, isString, type SqlType } from '../../types/sql-type.ts';
import type { Decimal, Row, Value } from '../../types/value.ts';
import { exporter } from '../routines/transfer-forms.ts';
import type { Context } from '../session/context.ts';
import { isPlain } from './field-readers.ts';
import { fileEnvironment, saysCsv, statedMoney, unlDialect } from './file-format.ts';

export type FieldWriter = (value: Value) => string;

/** Dates in CSV are for other programs, which all read this form. */
const CSV_DBDATE = 'Y4MD-';

/** Makes the function that joins fields into a record of the file's format. */
export function recordWriter(
  context: Context,
  options: FileOptions,
): (fields: readonly (string | null)[]) => string {
  return saysCsv(options)
    ? csvWriter(options.delimiter ?? ',')
    : unlWriter(unlDialect(context, options));
}

export function rowWriter(
  context: Context,
  options: FileOptions,
  writers: readonly FieldWriter[],
): (row: Row) => string {
  const join = recordWriter(context, options);
  const forNull = options.null ?? null;
  return (row) => join(row.map((value, at) => (value === null ? forNull : writers[at]!(value))));
}

export function fieldWriter(context: Context, options: FileOptions, type: SqlType): FieldWriter {
  if (type.kind === 'distinct' && isPlain(type)) return fieldWriter(context, options, type.source);
  if (type.kind === 'opaque' || type.kind === 'distinct') return exporter(context, type);
  // A CHAR of blanks keeps one, or it would read as NULL.
  if (isString(type) && isPadded(type))
    return (text) => withoutTrailingBlanks(text as string) || ' ';

  const isCsv = saysCsv(options);
  const env = fileEnvironment(context, isCsv ? { dbdate: CSV_DBDATE, ...options } : options);
  const { print } = definitionOf(type.kind === 'money' ? { ...type, kind: 'decimal' } : type, env);
  if (!isDecimal(type) && !isFloat(type)) return print;

  const mark = statedMoney(context, options)?.mark ?? '.';
  const isWhole = isDecimal(type) && type.scale === 0;
  const digits: FieldWriter =
    isCsv || isWhole
      ? print
      : (value) =>
          withOneDecimal(
            isDecimal(type) && type.scale ? (value as Decimal).toFixed() : print(value),
          );
  return mark === '.' ? digits : (value) => digits(value).replace('.', mark);
}

/** Informix drops trailing zeros, but shows that the column is not one of integers. */
function withOneDecimal(digits: string): string {
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}
