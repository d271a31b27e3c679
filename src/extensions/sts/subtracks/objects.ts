/** From a series back to the row that holds it. */
import {
  describeTable,
  mi_column_name,
  mi_column_typedesc,
  query,
  quoteName,
  schemaState,
  tableState,
  valueCodec,
  type MI_DATUM,
  type MI_TYPE_DESC,
} from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import type { Subtrack } from './subtrack.ts';

export interface KeyColumn {
  readonly name: string;
  readonly type: MI_TYPE_DESC;
}

/** A session that has come to know more keys of one column's series than this starts afresh. */
const KEPT_KEYS = 10_000;

const knownColumns = schemaState(() => new Map<string, KeyColumn[]>());
/** By the column of series, and then by instance id. */
const knownKeys = tableState(() => new Map<string, Map<number, MI_DATUM[]>>());

export function keyColumns({ baseTable }: Subtrack): KeyColumn[] {
  const known = knownColumns().get(baseTable);
  if (known) return known;
  const { columns, primaryKey } = describeTable(baseTable)!;
  const found = primaryKey.map((at) => ({
    name: mi_column_name(columns, at)!,
    type: mi_column_typedesc(columns, at)!,
  }));
  knownColumns().set(baseTable, found);
  return found;
}

export function requireKeyColumns(subtrack: Subtrack): KeyColumn[] {
  const columns = keyColumns(subtrack);
  if (columns.length > 0) return columns;
  return refuse(
    'missing',
    `Table ${subtrack.baseTable} has no primary key to name its objects by. Add one.`,
  );
}

/** The primary keys of the rows that hold these series, and maybe of others. */
export function keysOf(
  subtrack: Subtrack,
  instanceIds: readonly number[],
): ReadonlyMap<number, MI_DATUM[]> {
  const byColumn = knownKeys(subtrack.baseTable);
  let keys = byColumn.get(subtrack.column);
  if (!keys || keys.size > KEPT_KEYS) byColumn.set(subtrack.column, (keys = new Map()));
  const missing = new Set(instanceIds.filter((id) => !keys.has(id)));
  if (missing.size === 0) return keys;

  for (const [instanceId, ...key] of keyRows(subtrack, [...missing])) {
    const id = Number(instanceId);
    if (missing.delete(id) || keys.size < KEPT_KEYS / 2) keys.set(id, key);
    if (missing.size === 0) break;
  }
  return keys;
}

/** Each is an instance id and then a key. Without an index to find these by, all there are. */
function* keyRows(subtrack: Subtrack, instanceIds: readonly number[]): Generator<MI_DATUM[]> {
  const instance = `InstanceId(${quoteName(subtrack.column)})`;
  const columns = requireKeyColumns(subtrack).map(({ name }) => quoteName(name));
  const select = `SELECT ${instance}, ${columns.join(', ')} FROM ${quoteName(subtrack.baseTable)}`;
  if (!subtrack.parameters.functionalIndexName) return yield* query(select);
  for (const id of instanceIds) yield* query(`${select} WHERE ${instance} = ?`, [BigInt(id)]);
}

/** For a message. */
export function describeObject(subtrack: Subtrack, instanceId: number): string {
  const columns = keyColumns(subtrack);
  const key = columns.length > 0 ? keysOf(subtrack, [instanceId]).get(instanceId) : undefined;
  const parts = key?.map((value, at) => valueCodec(columns[at]!.type).print(value).trim());
  return `${subtrack.baseTable} (${parts?.join(', ') ?? `instance ${instanceId}`})`;
}
