/**
 * LOAD ... WIDEN. String lengths count bytes of UTF-8, so text that filled a column in a Latin-1
 * database is too long for the same column here.
 */
import type { Table, View } from '../../catalog/objects.ts';
import { MAX_LVARCHAR_LENGTH, MAX_VARCHAR_LENGTH } from '../../types/families/strings.ts';
import { isString, type StringType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { alterTableEntry } from '../ddl/tables.ts';
import { hasRows } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { openDataFile, type FileSource } from './data-file.ts';
import { badOption } from './file-format.ts';

export function widenForFile(context: Context, table: Table | View, source: FileSource): void {
  const file = openDataFile(context, source);
  if (table.kind !== 'table' || table.using || hasRows(context, table) || !file.canBeReadAgain) {
    throw badOption('WIDEN needs an ordinary table that is empty, and a file that is not a pipe.');
  }
  const needed = new Map<string, number>();
  for (const { fields } of file.records) {
    context.checkCancelled();
    source.columns.forEach(({ name, type }, at) => {
      const text = fields[file.positions[at]!];
      if (!text || !isString(type) || type.length === null || text.length > type.length) return;
      const bytes = Buffer.byteLength(text);
      if (bytes > (needed.get(name) ?? type.length)) needed.set(name, bytes);
    });
  }
  file.close();
  if (needed.size === 0) return;

  const columns = table.columns.map((column) => {
    const bytes = needed.get(column.name);
    if (bytes === undefined) return column;
    const type = widened(column.type as StringType, bytes);
    const change = `from ${typeName(column.type)} to ${typeName(type)}`;
    context.warn(
      '01000',
      `Column ${table.name}.${column.name} was widened ${change}, to hold its text in UTF-8.`,
    );
    return { ...column, type };
  });
  alterTableEntry(context, table, { columns });
}

function widened(type: StringType, bytes: number): StringType {
  const length = Math.min(bytes, MAX_LVARCHAR_LENGTH);
  const isShortKind = type.kind === 'varchar' || type.kind === 'nvarchar';
  return isShortKind && length > MAX_VARCHAR_LENGTH
    ? { kind: 'lvarchar', length }
    : { ...type, length };
}
