import type { ObjectName } from '../../parser/ast/names.ts';
import { bindQuery } from './query.ts';
import type { Relation } from './relation.ts';
import type { Scope } from './scope.ts';
import { aliased } from './sources.ts';

/** Each use of a WITH table is bound afresh, seeing only the WITH tables before it. */
export function bindCommonTable(scope: Scope, name: ObjectName): Relation | undefined {
  if (name.owner !== undefined || name.database !== undefined) return undefined;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    const tables = level.commonTables ?? [];
    const position = tables.findIndex((table) => table.name === name.name);
    const table = tables[position];
    if (!table) continue;
    const relation = bindQuery({ ...level, commonTables: tables.slice(0, position) }, table.query);
    return aliased(scope.binder, relation, table).relation;
  }
  return undefined;
}
