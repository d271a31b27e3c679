/** The engine's side of what modules ask about tables and types. */
import { isTemporary } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { SchemaHost, TableFacts } from '../../udr-api/internal/schema-host.ts';
import { findRelation, relationNamed } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { lifecycleOf } from '../stored-values/lifecycle.ts';

export class ModuleSchema implements SchemaHost {
  constructor(private readonly context: Context) {}

  table(nameOrId: string | number): TableFacts | undefined {
    const { context } = this;
    const { catalog } = context;
    const name = { name: String(nameOrId), offset: 0 };
    const table =
      typeof nameOrId === 'number'
        ? catalog.relations.find(nameOrId)
        : relationNamed(context, name) && findRelation(context, name);
    if (table?.kind !== 'table') return undefined;
    const required = catalog.requiredColumns(table);
    const primary = catalog.constraintsOf(table).find(({ kind }) => kind === 'primary');
    return {
      id: table.id,
      name: table.name,
      temporary: isTemporary(table),
      fields: table.columns.map(({ name, type }, at) => ({
        name,
        type,
        notNull: required.has(at),
      })),
      primaryKey: [...(primary?.columns ?? [])],
    };
  }

  hasLifecycle(type: SqlType): boolean {
    return lifecycleOf(this.context, type) !== undefined;
  }
}
