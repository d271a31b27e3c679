import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { Constraint, Table } from '../../catalog/objects.ts';
import { parseExpression } from '../../parser/index.ts';
import type { RecordCodec } from '../../storage/record.ts';
import { Binder } from '../bind/binder.ts';
import { bindCondition } from '../bind/expressions.ts';
import { keyScalars } from '../bind/index-keys.ts';
import { childScope, isolatedScope } from '../bind/scope.ts';
import { bindTable } from '../bind/sources.ts';
import type { Evaluator } from '../execute/execution.ts';
import { compileScalar, compileScalars } from '../execute/scalars.ts';
import { codecOf } from '../execute/scans.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import type { Context } from '../session/context.ts';

/** What has to be done and checked when a row of a table is written, compiled over whole rows. */
export interface TableRules {
  readonly codec: RecordCodec;
  readonly required: readonly number[];
  readonly checks: readonly { readonly constraint: Constraint; readonly holds: Evaluator }[];
  readonly indexes: readonly MaintainedIndex[];
}

export interface MaintainedIndex {
  readonly binding: IndexBinding;
  readonly key: readonly Evaluator[];
}

export function tableRules(context: Context, table: Table): TableRules {
  return context.derived(`rules ${table.id}`, () => {
    const { catalog } = context;
    const binder = new Binder(context);
    const { relation, names } = bindTable(binder, table, table.name);
    const scope = childScope(isolatedScope(binder), names);
    const { columns } = relation;

    const checks = catalog.constraintsOf(table).flatMap((constraint) => {
      if (constraint.kind !== 'check') return [];
      const condition = bindCondition(scope, parseExpression(constraint.condition, constraint));
      return { constraint, holds: compileScalar(binder, condition, columns) };
    });
    const indexes = indexBindings(context, table).map((binding) => ({
      binding,
      key: compileScalars(binder, keyScalars(binder, binding.index, columns), columns),
    }));
    return {
      codec: codecOf(context, table),
      required: [...catalog.requiredColumns(table)],
      checks,
      indexes,
    };
  });
}
