/** A table as virtual tables and the loader use it: each key has one row, with one series. */
import {
  describeTable,
  elementsOf,
  execute,
  isSelfContained,
  query,
  queryValue,
  quoteName,
  valuesOf,
  type MI_COLLECTION,
  type MI_DATUM,
} from '../../../udr-api/index.ts';
import { columnsOf, type Column } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { parseSeries } from '../text/literal.ts';
import type { SeriesColumn } from './columns.ts';
import type { Series } from './series.ts';
import { applyEdits } from './storing.ts';
import { decodeSeries, encodeSeries } from './value.ts';

export interface SeriesRow {
  readonly rowid: number;
  readonly series: Series;
}

/** What to do for a key that has no series. */
export interface Creation {
  /** The text of the series to create; without one, that is an error. */
  readonly template: string | undefined;
  /** Ends that error. */
  readonly remedy: string;
  /** For a new row: a value for each of the table's columns. NULL leaves it to its default. */
  readonly values: readonly MI_DATUM[];
}

export class SeriesTable {
  readonly columns: readonly Column[];
  readonly hasPrimaryKey: boolean;
  /** The positions of the primary key or, without one, of all columns but series and large objects. */
  readonly key: readonly number[];
  private readonly sqlName: string;
  private readonly sqlColumn: string;

  constructor(
    readonly column: SeriesColumn,
    /** A further condition on the rows, as SQL. */
    private readonly restriction?: string,
  ) {
    const table = describeTable(column.tableId)!;
    if (table.temporary) refuse(`Table ${table.name} is temporary. Use a permanent one.`);
    this.columns = columnsOf(table.columns);
    this.hasPrimaryKey = table.primaryKey.length > 0;
    const others = [...this.columns.keys()].filter((at) => isSelfContained(this.columns[at]!.type));
    this.key = this.hasPrimaryKey ? table.primaryKey : others;
    this.sqlName = quoteName(table.name);
    this.sqlColumn = quoteName(column.column);
  }

  /** Each row has the rowid, the series, and then the columns at some positions. */
  rows(
    positions: readonly number[],
    condition: string,
    parameters: readonly MI_DATUM[],
  ): Iterable<MI_DATUM[]> {
    const names = ['rowid', this.sqlColumn, ...positions.map((at) => this.nameAt(at))];
    const where = [condition, this.restriction && `(${this.restriction})`]
      .filter(Boolean)
      .join(' AND ');
    return query(
      `SELECT ${names.join(', ')} FROM ${this.sqlName}${where && ` WHERE ${where}`}`,
      parameters,
    );
  }

  nameAt(position: number): string {
    return quoteName(this.columns[position]!.name);
  }

  /** The series of a key, which is created if need be, and its row too. */
  open(key: readonly MI_DATUM[], { template, remedy, values }: Creation): SeriesRow {
    const found = this.find(key);
    if (found?.value) return { rowid: found.rowid, series: decodeSeries(found.value) };
    const missing = `Table ${this.column.table} has no ${found ? 'time series' : 'row'} for ${keyText(key)}.`;
    const value = encodeSeries(
      parseSeries(template ?? refuse(`${missing} ${remedy}`), this.column.subtype),
    );
    if (found) this.write(found.rowid, value);
    else this.insert(values.with(this.column.position, value));
    return this.open(key, {
      template: undefined,
      remedy: 'The row that was made for it got another key.',
      values,
    });
  }

  reread(rowid: number): SeriesRow | undefined {
    const sql = `SELECT ${this.sqlColumn} FROM ${this.sqlName} WHERE rowid = ?`;
    const value = queryValue<Uint8Array | null>(sql, [rowid]);
    return value ? { rowid, series: decodeSeries(value) } : undefined;
  }

  /** A series in a container changes without its row, whose triggers then do not fire. */
  save({ rowid, series }: SeriesRow): void {
    if (series.instance) applyEdits(series);
    else this.write(rowid, encodeSeries(series));
  }

  private find(key: readonly MI_DATUM[]): { rowid: number; value: Uint8Array | null } | undefined {
    const tests = this.key.map(
      (at, part) => `${this.nameAt(at)} ${key[part] === null ? 'IS NULL' : '= ?'}`,
    );
    const [row, another] = this.rows(
      [],
      tests.join(' AND '),
      key.filter((part) => part !== null),
    );
    if (another) {
      refuse(
        `Table ${this.column.table} has several rows for ${keyText(key)}. Give it a primary key.`,
      );
    }
    return row && { rowid: row[0] as number, value: row[1] as Uint8Array | null };
  }

  private write(rowid: number, value: Uint8Array): void {
    execute(`UPDATE ${this.sqlName} SET ${this.sqlColumn} = ? WHERE rowid = ?`, [value, rowid]);
  }

  private insert(values: readonly MI_DATUM[]): void {
    const given = [...values.keys()].filter((at) => values[at] !== null);
    const [names, marks] = [given.map((at) => this.nameAt(at)), given.map(() => '?')];
    const sql = `INSERT INTO ${this.sqlName} (${names.join(', ')}) VALUES (${marks.join(', ')})`;
    execute(
      sql,
      given.map((at) => values[at]!),
    );
  }
}

/** Tells keys apart, and names one in a message. */
export function keyText(key: readonly MI_DATUM[]): string {
  return `(${key.map(datumText).join(', ')})`;
}

function datumText(datum: MI_DATUM): string {
  if (datum === null) return 'NULL';
  if (typeof datum === 'string') return `'${datum.trimEnd().replaceAll("'", "''")}'`;
  if (datum instanceof Uint8Array) return Buffer.from(datum).toString('hex');
  if (typeof datum !== 'object' || !('handle' in datum)) return String(datum);
  return keyText(datum.handle === 'MI_ROW' ? valuesOf(datum) : elementsOf(datum as MI_COLLECTION));
}
