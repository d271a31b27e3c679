import { isTemporary } from '../../catalog/objects.ts';
import type { CreateView } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { Binder } from '../bind/binder.ts';
import { requireDistinctNames } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { isolatedScope } from '../bind/scope.ts';
import { aliased } from '../bind/sources.ts';
import { requireNames } from '../dml/select-into.ts';
import type { Context } from '../session/context.ts';
import { identity, today } from './objects.ts';
import { mayCreateRelation } from './relations.ts';

export function createView(statement: CreateView, context: Context): void {
  const { name, query } = statement;
  const { relations } = context.catalog;
  if (!mayCreateRelation(context, statement)) return;
  if (statement.checkOption) throw notSupported('WITH CHECK OPTION');

  const binder = new Binder(context);
  const bound = bindQuery(isolatedScope(binder), query.node);
  const { columns } = aliased(binder, bound, {
    name: name.name,
    columns: statement.columns,
  }).relation;
  requireNames(columns);
  requireDistinctNames(columns.map((column) => column.name));
  const reads = [...binder.relations];
  const temporary = reads.find(isTemporary);
  if (temporary) {
    throw new SqlError(
      Errors.wrongKindOfObject,
      `A view cannot read the temporary table ${temporary.name}.`,
    );
  }
  relations.put({
    ...identity(context, relations, name),
    kind: 'view',
    columns: columns.map(({ name, type }) => ({ name, type })),
    query: query.text,
    delimitedIdentifiers: context.settings.environment.delimident,
    reads: reads.map(({ id }) => id),
    created: today(context),
    version: 1,
  });
}
