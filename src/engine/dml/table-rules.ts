import { builtinMethod } from '../../access-methods/builtin-methods.ts';
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import { isUniqueKey, type Constraint, type Table } from '../../catalog/objects.ts';
import { parseExpression } from '../../parser/index.ts';
import { Binder } from '../bind/binder.ts';
import { bindCondition } from '../bind/expressions.ts';
import { keyScalars } from '../bind/index-keys.ts';
import { childScope, isolatedScope } from '../bind/scope.ts';
import { bindTable } from '../bind/sources.ts';
import { STORED } from '../bind/stored-text.ts';
import type { Evaluator } from '../execute/execution.ts';
import { compileScalar, compileScalars } from '../execute/scalars.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import { rowsOf, type RowFetcher, type TableRows } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { hasOnlookers } from './onlookers.ts';

/** What has to be done and checked when a row of a table is written, compiled over whole rows. */
export interface TableRules {
  readonly rows: TableRows;
  readonly fetch: RowFetcher;
  readonly serials: readonly number[];
  readonly required: readonly number[];
  readonly checks: readonly { readonly constraint: Constraint; readonly holds: Evaluator }[];
  readonly indexes: readonly MaintainedIndex[];
  /** Whether rows may be stored ahead of their index entries: no method, serial or routine would tell. */
  readonly allowsBatches: boolean;
}

export interface MaintainedIndex {
  readonly binding: IndexBinding;
  readonly key: readonly Evaluator[];
  /** The primary key or unique constraint that the index enforces. */
  readonly constraintId: number | undefined;
}

export function tableRules(context: Context, table: Table): TableRules {
  return context.derived(`rules ${table.id}`, () => {
    const { catalog } = context;
    const binder = new Binder(context);
    const { relation, names } = bindTable(binder, table, table.name);
    const scope = childScope(isolatedScope(binder), names);
    const { columns } = relation;

    const constraints = catalog.constraintsOf(table).filter(({ disabled }) => !disabled);
    const checks = constraints.flatMap((constraint) => {
      if (constraint.kind !== 'check') return [];
      const condition = bindCondition(scope, parseExpression(constraint.condition, STORED));
      return { constraint, condition, holds: compileScalar(binder, condition, columns) };
    });
    const indexes = indexBindings(context, table).map((binding) => ({
      binding,
      key: compileScalars(binder, keyScalars(binder, binding.index, columns), columns),
      constraintId: constraints.filter(isUniqueKey).find((key) => key.indexId === binding.index.id)
        ?.id,
    }));
    const rows = rowsOf(context, table);
    const conditions = checks.map(({ condition }) => condition);
    const serials = table.columns.flatMap(({ counter }, at) => (counter === undefined ? [] : at));
    return {
      rows,
      fetch: rows.fetcher([...table.columns.keys()]),
      serials,
      required: [...catalog.requiredColumns(table)],
      checks,
      indexes,
      allowsBatches:
        !table.using &&
        serials.length === 0 &&
        !hasOnlookers(context, conditions) &&
        indexes.every(({ binding }) => builtinMethod(binding.method)),
    };
  });
}
