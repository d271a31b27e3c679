import { PAGE_SIZE } from '../../storage/page.ts';
import { FLOAT, INTEGER, SMALLINT, type SqlType } from '../../types/sql-type.ts';
import type { Catalog } from '../catalog.ts';
import type { Index, IndexKey } from '../objects.ts';
import { tableSize } from '../table-size.ts';
import {
  char,
  fixed,
  LETTER,
  LVARCHAR,
  NAME,
  OWNER,
  permanent,
  systemTable,
  type SystemColumn,
} from './system-table.ts';

const MAX_KEY_PARTS = 16;
const MAX_INTEGER = 2 ** 31 - 1;

function keyText({ columns, routineId, strings = [], descending, opclassId }: IndexKey): string {
  const numbers = [...columns.map((at) => at + 1), ...strings.map((text) => `'${text}'`)].join(
    ', ',
  );
  const part = routineId === undefined ? numbers : `<${routineId}>(${numbers})`;
  return `${descending ? '-' : ''}${part} [${opclassId}]`;
}

/** Negative for DESC, and 0 for a function or no key part at all. */
function columnNumber(key: IndexKey | undefined): number {
  if (!key || key.routineId !== undefined) return 0;
  return (key.columns[0]! + 1) * (key.descending ? -1 : 1);
}

/** Without am_stats, the statistics of the first key's column say the same. */
function distinctKeys({ statistics, tableId, keys }: Index, catalog: Catalog): number {
  const table = catalog.table(tableId);
  const column = table.columns[Math.abs(columnNumber(keys[0])) - 1];
  return statistics?.distinct ?? (column && table.statistics?.columns[column.name]?.distinct) ?? 0;
}

const indexesIn = (catalog: Catalog): Index[] => permanent(catalog.indexes.all());

const IDENTITY: Record<string, SystemColumn<Index>> = {
  idxname: [NAME, (index) => index.name],
  owner: [OWNER, (index) => index.owner],
  tabid: [INTEGER, (index) => index.tableId],
  idxtype: [LETTER, (index) => (index.unique ? 'U' : 'D')],
  clustered: [LETTER, (index) => (index.cluster ? 'C' : ' ')],
};

function statisticsColumns(type: SqlType, max: number): Record<string, SystemColumn<Index>> {
  return {
    levels: [SMALLINT, (index) => index.statistics?.levels ?? 0],
    leaves: [type, (index) => Math.min(index.statistics?.leaves ?? 0, max)],
    nunique: [type, (index, catalog) => Math.min(distinctKeys(index, catalog), max)],
    clust: [type, (index) => Math.min(index.statistics?.clustering ?? 0, max)],
  };
}

const sysindices = systemTable(3, 'sysindices', indexesIn, {
  ...IDENTITY,
  ...statisticsColumns(FLOAT, Infinity),
  nrows: [
    FLOAT,
    (index, catalog) => tableSize(catalog.databaseOf(index), catalog.table(index.tableId)).rowCount,
  ],
  indexkeys: [LVARCHAR, (index) => index.keys.map(keyText).join(', ')],
  amid: [INTEGER, (index) => index.methodId],
  amparam: [LVARCHAR, (index) => index.parameters],
  collation: fixed(char(32), 'en_US.utf8'),
  pagesize: fixed(INTEGER, PAGE_SIZE),
});

const PARTS = Array.from({ length: MAX_KEY_PARTS }, (_, at): [string, SystemColumn<Index>] => [
  `part${at + 1}`,
  [SMALLINT, (index) => columnNumber(index.keys[at])],
]);

const sysindexes = systemTable(70, 'sysindexes', indexesIn, {
  ...IDENTITY,
  ...Object.fromEntries(PARTS),
  ...statisticsColumns(INTEGER, MAX_INTEGER),
});

export const INDEX_TABLES = [sysindices, sysindexes];
