/** Creates and removes a subtrack table, with all that belongs to it. */
import {
  describeTable,
  execute,
  isSqlError,
  query,
  quoteName,
  quoteText,
  unwatchTable,
  watchTable,
} from '../../../udr-api/index.ts';
import { instancesOf, unwatchColumn, watchColumn } from '../../timeseries/index.ts';
import type { Parameters, Part } from '../parameters/parameters.ts';
import { refuse } from '../refuse.ts';
import { changeRecords, DEFINITIONS, onPieces, ownerOf } from './access.ts';
import { EXTENT_KEY } from './piece-table.ts';
import { NOTHING, progressOf } from './progress.ts';
import { plainName, subtracksWhere, type Subtrack } from './subtrack.ts';
import { deleteTasks } from './tasks.ts';

const ON_SERIES_CHANGE = 'sts_serieschanged';
const ON_TABLE_CHANGE = 'sts_tablechanging';

export function createObjects(subtrack: Subtrack): void {
  const { table, parameters, baseTable, column } = subtrack;
  const rtree = `USING rtree ${rtreeParameters(parameters)}`;
  const named = (suffix: string): string => quoteName(`${subtrack.name}_${suffix}`);
  const create = (part: Part, statement: string): void =>
    createWithStorage(parameters, part, statement);
  const lobs = parameters.storage?.subtrackGeometry;

  create(
    'subtrack',
    `CREATE TABLE ${quoteName(ownerOf(baseTable))}.${table} (instance_id BIGINT, begin_time DATETIME YEAR TO FRACTION(5),
       end_time DATETIME YEAR TO FRACTION(5), state SMALLINT NOT NULL, geometry ST_Geometry)
       ${lobs ? `PUT geometry ${lobs}\n` : ''}`,
  );
  execute(`REVOKE ALL ON ${table} FROM PUBLIC`);
  // A lone reading begins at the same time as the gap after it.
  const key = '(instance_id, begin_time, end_time)';
  create('subtrackPK', `CREATE UNIQUE INDEX ${named('pk')} ON ${table} ${key}`);
  execute(`ALTER TABLE ${table} ADD CONSTRAINT PRIMARY KEY ${key}`);
  create(
    'subtrackET',
    `CREATE INDEX ${named('et')} ON ${table} (instance_id, end_time, begin_time)`,
  );
  create(
    'subtrackRT',
    `CREATE INDEX ${named('rt')} ON ${table} (geometry ST_Geometry_ops) ${rtree}`,
  );
  create(
    'subtrackRT',
    `CREATE INDEX ${named('st')} ON ${table} (${EXTENT_KEY} STS_ExactExtent_ops) ${rtree}`,
  );

  attach(subtrack);
  if (parameters.functionalIndexName) {
    const name = quoteName(plainName(parameters.functionalIndexName));
    create(
      'functionalIndex',
      `CREATE INDEX ${name} ON ${quoteName(baseTable)} (InstanceId(${quoteName(column)}))`,
    );
  }
}

/** Has the server tell of every change to the base table from now on. */
export function attach(subtrack: Subtrack): void {
  const { baseTable, column } = subtrack;
  const series = quoteName(column);
  watchColumn(baseTable, column, ON_SERIES_CHANGE);
  // A short series lies in its row, where it has no id. A watched column keeps none there.
  execute(
    `UPDATE ${quoteName(baseTable)} SET ${series} = ${series} WHERE InstanceId(${series}) = -1`,
  );
  for (const watched of [baseTable, subtrack.name, DEFINITIONS])
    watchTable(watched, ON_TABLE_CHANGE);
  markAllBehind(subtrack);
}

/** Empties the table, and has `fill` write it anew. The R-trees are packed afterwards, which is quicker and makes better ones. */
export function refill(subtrack: Subtrack, fill: () => void): void {
  const ours = ['rt', 'st'].map((suffix) => `${subtrack.name}_${suffix}`);
  const trees = indexesOf(subtrack.name).filter((name) => ours.includes(name));
  for (const tree of trees)
    onPieces(subtrack, () => execute(`SET INDEXES ${quoteName(tree)} DISABLED`));
  onPieces(subtrack, () => execute(`DELETE FROM ${subtrack.table}`));
  forgetProgress(subtrack);
  markAllBehind(subtrack);
  fill();
  for (const tree of trees)
    onPieces(subtrack, () => execute(`SET INDEXES ${quoteName(tree)} ENABLED`));
}

/** Removes everything but the subtrack table itself, which may be on its way already. */
export function dismantle(subtrack: Subtrack): void {
  const { id, baseTable, column, parameters } = subtrack;
  deleteTasks(subtrack);
  progressOf(subtrack).task.clear();
  forgetProgress(subtrack);
  changeRecords('DELETE FROM STS_SubtrackTable WHERE subtrack_id = ?', [id]);
  unwatchColumn(baseTable, column, ON_SERIES_CHANGE);
  unwatchTable(subtrack.name, ON_TABLE_CHANGE);
  if (subtracksWhere('base_table_name = ?', [baseTable]).length === 0)
    unwatchTable(baseTable, ON_TABLE_CHANGE);
  const index = plainName(parameters.functionalIndexName ?? '');
  if (index && indexesOf(baseTable).includes(index))
    onPieces(subtrack, () => execute(`DROP INDEX ${quoteName(index)}`));
}

export function destroy(subtrack: Subtrack): void {
  dismantle(subtrack);
  onPieces(subtrack, () => execute(`DROP TABLE ${subtrack.table}`));
}

function indexesOf(table: string): string[] {
  const rows = query<[string]>('SELECT idxname FROM sysindices WHERE tabid = ?', [
    describeTable(table)!.id,
  ]);
  return Array.from(rows, ([name]) => name);
}

function forgetProgress(subtrack: Subtrack): void {
  const { indexed, behind } = progressOf(subtrack);
  indexed.clear();
  behind.clear();
  changeRecords('DELETE FROM STS_InstanceTable WHERE subtrack_id = ?', [subtrack.id]);
}

function markAllBehind(subtrack: Subtrack): void {
  const { behind } = progressOf(subtrack);
  for (const id of instancesOf(subtrack.baseTable, subtrack.column)) behind.set(id, NOTHING);
}

/** A storage clause is SQL by its nature. It has a line to itself, and must parse as one statement. */
function createWithStorage({ storage, extent }: Parameters, part: Part, statement: string): void {
  const clause = storage?.[part];
  const sizes = extent?.[part];
  try {
    execute(
      [statement, clause, sizes && `EXTENT SIZE ${sizes[0]} NEXT SIZE ${sizes[1]}`].join('\n'),
    );
  } catch (error) {
    const clauses =
      part === 'subtrack' && storage?.subtrackGeometry ? [part, 'subtrackGeometry'] : [part];
    if (!isSqlError(error) || error.sqlstate !== '42601' || !storage) throw error;
    const names = clauses.map((name) => `storage.${name}`).join(' or ');
    refuse('badArgument', `The parameter ${names} is not a valid storage clause. ${error.message}`);
  }
}

function rtreeParameters({ RTParameters = '' }: Parameters): string {
  const pairs = Array.from(
    RTParameters.matchAll(/(\w+)\s*=\s*['"]?([\w.]*)/g),
    ([, name, value]) => `${name} = ${quoteText(value!)}`,
  );
  return pairs.length > 0 ? `(${pairs.join(', ')})` : '';
}
