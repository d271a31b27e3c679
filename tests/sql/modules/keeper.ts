/** Keeps state between statements, and says when it has had to make it. */
import {
  defineFunction,
  describeTable,
  mi_column_count,
  queryValue,
  schemaState,
  sql,
  tableState,
} from 'scabbard-db/udr-api';

let isNew = false;

function made<State>(state: State): State {
  isNew = true;
  return state;
}

function report(fetch: () => unknown): string {
  isNew = false;
  return `${String(fetch())} ${isNew ? 'made' : 'kept'}`;
}

const columnCount = schemaState(() => made(mi_column_count(describeTable('t')!.columns)));
const sums = tableState((table) => made(queryValue(`SELECT SUM(n) FROM ${table}`)));

export const width = defineFunction({
  name: 'width',
  args: [],
  returns: sql.lvarchar,
  variant: true,
  run: () => report(columnCount),
});

export const total = defineFunction({
  name: 'total',
  args: [sql.lvarchar],
  returns: sql.lvarchar,
  variant: true,
  run: (table) => report(() => sums(table)),
});
