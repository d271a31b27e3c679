/** From a series back to the row that holds it. */
import {
  describeTable,
  mi_column_name,
  mi_column_typedesc,
  query,
  quoteName,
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

export function keyColumns({ baseTable }: Subtrack): KeyColumn[] {
  const { columns, primaryKey } = describeTable(baseTable)!;
  return primaryKey.map((at) => ({
    name: mi_column_name(columns, at)!,
    type: mi_column_typedesc(columns, at)!,
  }));
}

export function requireKeyColumns(subtrack: Subtrack): KeyColumn[] {
  const columns = keyColumns(subtrack);
  if (columns.length > 0) return columns;
  return refuse(
    'missing',
    `Table ${subtrack.baseTable} has no primary key to name its objects by. Add one.`,
  );
}

/** The primary keys of the rows that hold these series. */
export function keysOf(
  subtrack: Subtrack,
  instanceIds: ReadonlySet<number>,
): Map<number, MI_DATUM[]> {
  const instance = `InstanceId(${quoteName(subtrack.column)})`;
  const columns = requireKeyColumns(subtrack).map(({ name }) => quoteName(name));
  const select = `SELECT ${instance}, ${columns.join(', ')} FROM ${quoteName(subtrack.baseTable)}`;
  const keys = new Map<number, MI_DATUM[]>();
  const gather = (rows: Iterable<MI_DATUM[]>): void => {
    for (const [id, ...key] of rows) {
      if (instanceIds.has(Number(id))) keys.set(Number(id), key);
      if (keys.size === instanceIds.size) return;
    }
  };
  if (subtrack.parameters.functionalIndexName) {
    for (const id of instanceIds) gather(query(`${select} WHERE ${instance} = ?`, [BigInt(id)]));
  } else if (instanceIds.size > 0) gather(query(select));
  return keys;
}

/** For a message. */
export function describeObject(subtrack: Subtrack, instanceId: number): string {
  const columns = keyColumns(subtrack);
  const key =
    columns.length > 0 ? keysOf(subtrack, new Set([instanceId])).get(instanceId) : undefined;
  const parts = key?.map((value, at) => valueCodec(columns[at]!.type).print(value).trim());
  return `${subtrack.baseTable} (${parts?.join(', ') ?? `instance ${instanceId}`})`;
}
