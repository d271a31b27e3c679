import { PAGE_SIZE } from '../../storage/page.ts';
import { DATE, FLOAT, INTEGER, SMALLINT } from '../../types/sql-type.ts';
import { extendedId, storageSize, typeCode, typeLength } from '../../types/type-codes.ts';
import type { Catalog } from '../catalog.ts';
import type { Column, Relation, Table } from '../objects.ts';
import { tableSize, type TableSize } from '../table-size.ts';
import { CONSTRAINT_TABLES } from './constraints.ts';
import { DEFINITION_TABLES } from './definitions.ts';
import { fixed, LETTER, NAME, OWNER, permanent, systemTable, TIMESTAMP } from './system-table.ts';

const TABLE_TYPES = { table: 'T', system: 'T', view: 'V', sequence: 'Q', synonym: 'S' };
const NOT_NULL_BIT = 0x100;
const FLAGS = { ROWIDS: 1, CRCOLS: 8, RAW: 16 };
const TICKS_PER_MILLISECOND = 100n;

function tableType(relation: Relation): string {
  if (stored(relation)?.external) return 'E';
  return relation.kind === 'synonym' && relation.private ? 'P' : TABLE_TYPES[relation.kind];
}

function stored(relation: Relation): Table | undefined {
  return relation.kind === 'table' ? relation : undefined;
}

function sizeOf(relation: Relation, catalog: Catalog): TableSize | undefined {
  return relation.kind === 'table' ? tableSize(catalog.databaseOf(relation), relation) : undefined;
}

function tableFlags(relation: Relation): number {
  const { raw, other = [] } = stored(relation)?.storage ?? {};
  const shadowFlag = (word: 'ROWIDS' | 'CRCOLS'): number => {
    const latest = other.findLast((clause) => clause.toUpperCase().includes(word));
    return /^(with|add)\b/i.test(latest ?? '') ? FLAGS[word] : 0;
  };
  return shadowFlag('ROWIDS') | shadowFlag('CRCOLS') | (raw ? FLAGS.RAW : 0);
}

function rowSize({ columns }: Relation): number {
  const size = columns.reduce((sum, column) => sum + storageSize(column.type), 0);
  return Math.min(size, 32767);
}

function statisticsTime(relation: Relation): bigint | undefined {
  const takenAt = stored(relation)?.statistics?.takenAt;
  return takenAt === undefined ? undefined : BigInt(takenAt) * TICKS_PER_MILLISECOND;
}

const systables = systemTable(
  1,
  'systables',
  (catalog): Relation[] => permanent(catalog.relations.all()),
  {
    tabname: [NAME, (table) => table.name],
    owner: [OWNER, (table) => table.owner],
    partnum: [INTEGER, (table) => stored(table)?.space ?? 0],
    tabid: [INTEGER, (table) => table.id],
    rowsize: [SMALLINT, rowSize],
    ncols: [SMALLINT, (table) => table.columns.length],
    nindexes: [SMALLINT, (table, catalog) => catalog.indexesOf(table).length],
    nrows: [FLOAT, (table, catalog) => sizeOf(table, catalog)?.rowCount ?? 0],
    created: [DATE, (table) => table.created],
    version: [INTEGER, (table) => table.version],
    tabtype: [LETTER, (table) => tableType(table)],
    locklevel: [LETTER, (table) => (stored(table)?.storage.lockMode === 'row' ? 'R' : 'P')],
    npused: [FLOAT, (table, catalog) => sizeOf(table, catalog)?.pageCount ?? 0],
    fextsize: [INTEGER, (table) => stored(table)?.storage.extentSize ?? 16],
    nextsize: [INTEGER, (table) => stored(table)?.storage.nextSize ?? 16],
    flags: [SMALLINT, tableFlags],
    site: fixed(NAME),
    dbname: fixed(NAME),
    type_xid: [INTEGER, (table) => stored(table)?.rowTypeId ?? 0],
    am_id: [INTEGER, (table) => stored(table)?.using?.methodId ?? 0],
    pagesize: fixed(INTEGER, PAGE_SIZE),
    ustlowts: [TIMESTAMP, statisticsTime],
    secpolicyid: fixed(INTEGER),
    protgranularity: fixed(LETTER, ' '),
    statchange: fixed(SMALLINT),
    statlevel: fixed(LETTER, 'A'),
  },
);

interface PlacedColumn extends Column {
  readonly tabid: number;
  readonly colno: number;
  readonly notNull: boolean;
}

function allColumns(catalog: Catalog): PlacedColumn[] {
  return permanent(catalog.relations.all()).flatMap((table) => {
    const required = catalog.requiredColumns(table);
    return table.columns.map((column, at) => ({
      ...column,
      tabid: table.id,
      colno: at + 1,
      notNull: required.has(at),
    }));
  });
}

function columnCode({ type, counter, notNull }: PlacedColumn): number {
  return typeCode(type, counter !== undefined) | (notNull ? NOT_NULL_BIT : 0);
}

const syscolumns = systemTable(2, 'syscolumns', allColumns, {
  colname: [NAME, (column) => column.name],
  tabid: [INTEGER, (column) => column.tabid],
  colno: [SMALLINT, (column) => column.colno],
  coltype: [SMALLINT, columnCode],
  collength: [SMALLINT, (column) => typeLength(column.type)],
  colmin: fixed(INTEGER),
  colmax: fixed(INTEGER),
  extended_id: [INTEGER, (column) => extendedId(column.type)],
  seclabelid: fixed(INTEGER),
  colattr: fixed(SMALLINT, 0),
});

/** `sysmaster:sysdual`. It belongs to no database's catalog, and so has no tabid. */
export const SYSDUAL = systemTable(0, 'sysdual', () => ['X'], { dummy: [LETTER, (x) => x] });

export const RELATION_TABLES = [systables, syscolumns, ...CONSTRAINT_TABLES, ...DEFINITION_TABLES];
