import type { Table, View } from '../../catalog/objects.ts';
import type { Insert } from '../../parser/ast/statements.ts';
import type { Binder } from '../bind/binder.ts';
import { bindExpression } from '../bind/expressions.ts';
import { bindQuery } from '../bind/query.ts';
import { inputsOf, type Relation } from '../bind/relation.ts';
import { column } from '../bind/scalar.ts';
import { childScope, NO_NAMES, rootScope, type Scope } from '../bind/scope.ts';
import { compileQuery } from '../execute/operators.ts';
import { buffered } from '../execute/spill/row-buffer.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { rowCompleter } from './assignments.ts';
import { BatchInserter } from './batch-inserter.ts';
import { bindExecute } from './select.ts';
import { Target } from './target.ts';

export function compileInsert(statement: Insert, binder: Binder): CompiledStatement {
  const target = new Target(binder, statement.table, ['insert']);
  const table = target.base;
  const columns = target.positionsOf(statement.columns);
  const operations = [{ event: 'insert', columns } as const];
  const relation = bindRows(rootScope(binder), table, columns, statement);
  const readsTarget = binder.hasSubqueries || reads(relation, table);
  const source = compileQuery(binder, relation);
  return {
    command: 'INSERT',
    describe: () =>
      describePlan(binder, binder.planner.planWhole(relation), `Insert into ${table.name}`),
    run: (execution) =>
      target.write(execution, operations, (writer) => {
        // The source must not see the rows that it has produced, nor what they set off.
        const readsFirst = readsTarget || writer.hasTriggers;
        const batches = readsFirst ? buffered(source(execution), execution) : source(execution);
        const inserter = new BatchInserter(writer);
        for (const batch of batches) inserter.insert(batch.map((row) => row.slice()));
      }),
  };
}

function reads(relation: Relation, table: Table | View): boolean {
  if (relation.kind === 'table') return relation.table === table;
  return inputsOf(relation).some((input) => reads(input, table));
}

/** The rows to insert, with every column of the table. */
function bindRows(
  scope: Scope,
  table: Table | View,
  positions: readonly number[],
  { source }: Insert,
): Relation {
  const complete = rowCompleter(scope, table, positions);
  const columns = table.columns.map(({ name, type }) => scope.binder.attribute(name, type));
  if (source.kind === 'values') {
    const tuples = source.rows.map((row) => {
      // A scope of its own makes each row draw its own sequence values.
      const rowScope = childScope(scope, NO_NAMES);
      return complete(row.map((value) => bindExpression(rowScope, value)));
    });
    return { kind: 'values', tuples, columns };
  }
  const input =
    source.kind === 'query'
      ? bindQuery(scope, source.query)
      : bindExecute(scope, source.call, 'function');
  return { kind: 'project', input, expressions: complete(input.columns.map(column)), columns };
}
