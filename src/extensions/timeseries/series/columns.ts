/** The TimeSeries columns of tables. */
import {
  describeTable,
  mi_type_typename,
  typeArgument,
  typeText,
  type TableDescription,
} from '../../../udr-api/index.ts';
import { columnsOf, type Column } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import type { ColumnAddress } from './instances.ts';
import { subtypeNamed, type Subtype } from './subtype.ts';

export interface SeriesColumn extends ColumnAddress {
  readonly subtype: Subtype;
}

export function isSeries({ type }: Pick<Column, 'type'>): boolean {
  return mi_type_typename(type) === 'timeseries';
}

export function seriesColumns(table: TableDescription | undefined): SeriesColumn[] {
  if (!table) return [];
  return columnsOf(table.columns).flatMap(({ name, type }, position) => {
    const argument = isSeries({ type }) && typeArgument(type);
    if (!argument) return [];
    const subtype = subtypeNamed(typeText(argument));
    return { tableId: table.id, table: table.name, column: name, position, subtype };
  });
}

/** A name that is given as a string is in lower case, unless only its own spelling is found. */
export function tableNamed(name: string): TableDescription | undefined {
  return describeTable(name.trim().toLowerCase()) ?? describeTable(name);
}

export function findColumn(table: string, column: string): SeriesColumn | undefined {
  const names = [column, column.trim().toLowerCase()];
  return seriesColumns(tableNamed(table)).find((each) => names.includes(each.column));
}

/** Without a name, the table must have just one. */
export function requireColumn(table: string, column: string | null): SeriesColumn {
  const all = seriesColumns(tableNamed(table) ?? refuse(`There is no table ${table}.`));
  const found = column === null ? all.length === 1 && all[0] : findColumn(table, column);
  if (found) return found;
  const names = all.map((each) => each.column).join(', ');
  if (all.length === 0) refuse(`Table ${table} has no TimeSeries column.`);
  return refuse(
    column === null
      ? `Table ${table} has several TimeSeries columns. Name one of ${names}.`
      : `Table ${table} has no TimeSeries column ${column}. It has ${names}.`,
  );
}

/** Follows a column through RENAME and ALTER TABLE; `undefined` once it is gone. */
export function columnNow({ tableId, column, position }: ColumnAddress): SeriesColumn | undefined {
  const all = seriesColumns(describeTable(tableId));
  return (
    all.find((each) => each.column === column) ??
    all.find((each) => each.position === position) ??
    (all.length === 1 ? all[0] : undefined)
  );
}
