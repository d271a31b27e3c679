/**
 * A subtrack table tells where the objects of its base table were, so the privileges on the base
 * table's column decide who may use it. Once they have, the package works with borrowed rights.
 */
import {
  asOwnerOf,
  describeTable,
  execute,
  queryValue,
  requirePrivilege,
} from '../../../udr-api/index.ts';

export const DEFINITIONS = 'sts_subtracktable';

export type Use = 'query' | 'build' | 'manage';

interface Base {
  readonly baseTable: string;
  readonly column: string;
}

export function requireUse({ baseTable, column }: Base, use: Use): void {
  if (use === 'manage') requirePrivilege(baseTable, 'alter');
  else requirePrivilege(baseTable, use === 'query' ? 'select' : 'update', column);
}

/** For statements on a subtrack table, which belongs to the owner of its base table. */
export function onPieces<Result>({ baseTable }: Base, action: () => Result): Result {
  return asOwnerOf(baseTable, action);
}

/** For statements on the package's own tables, which users can only read. */
export function changeRecords(...statement: Parameters<typeof execute>): void {
  asOwnerOf(DEFINITIONS, () => execute(...statement));
}

export function ownerOf(table: string): string {
  const sql = 'SELECT owner FROM informix.systables WHERE tabid = ?';
  return queryValue<string>(sql, [describeTable(table)!.id])!.trimEnd();
}
