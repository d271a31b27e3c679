import { PAGE_SIZE } from '../../storage/page.ts';
import { FLOAT, INTEGER, SMALLINT } from '../../types/sql-type.ts';
import type { IndexKey } from '../objects.ts';
import {
  char,
  fixed,
  LETTER,
  LVARCHAR,
  NAME,
  OWNER,
  permanent,
  systemTable,
} from './system-table.ts';

function keyText({ columns, routineId, descending, opclassId }: IndexKey): string {
  const numbers = columns.map((at) => at + 1).join(', ');
  const part = routineId === undefined ? numbers : `<${routineId}>(${numbers})`;
  return `${descending ? '-' : ''}${part} [${opclassId}]`;
}

const sysindices = systemTable(3, 'sysindices', (catalog) => permanent(catalog.indexes.all()), {
  idxname: [NAME, (index) => index.name],
  owner: [OWNER, (index) => index.owner],
  tabid: [INTEGER, (index) => index.tableId],
  idxtype: [LETTER, (index) => (index.unique ? 'U' : 'D')],
  clustered: [LETTER, (index) => (index.cluster ? 'C' : ' ')],
  levels: fixed(SMALLINT, 0),
  leaves: fixed(FLOAT, 0),
  nunique: fixed(FLOAT, 0),
  clust: fixed(FLOAT, 0),
  nrows: [FLOAT, (index, catalog) => catalog.heapOf(catalog.table(index.tableId)).rowCount],
  indexkeys: [LVARCHAR, (index) => index.keys.map(keyText).join(', ')],
  amid: [INTEGER, (index) => index.methodId],
  amparam: [LVARCHAR, (index) => index.parameters],
  collation: fixed(char(32), 'en_US.utf8'),
  pagesize: fixed(INTEGER, PAGE_SIZE),
});

export const INDEX_TABLES = [sysindices];
