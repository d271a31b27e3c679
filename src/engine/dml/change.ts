/** UPDATE and DELETE: a query that finds rows with their rowids, and a change to each. */
import type { Table } from '../../catalog/objects.ts';
import type { Assignment, Delete, Update } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { fieldAt } from '../bind/composites.ts';
import { bindCondition, bindExpression } from '../bind/expressions.ts';
import { Hints } from '../bind/hints.ts';
import { columnPositions, findTable, requireDistinctNames } from '../bind/lookup.ts';
import { withCommonTables } from '../bind/query.ts';
import { filter, type Relation } from '../bind/relation.ts';
import { column, type Scalar } from '../bind/scalar.ts';
import { childScope, rootScope, type Scope } from '../bind/scope.ts';
import { bindTable } from '../bind/sources.ts';
import { bindRowQuery } from '../bind/subqueries.ts';
import { allRows } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { assigned, requireCount } from './assignments.ts';
import { TableWriter } from './table-writer.ts';

interface Target {
  readonly table: Table;
  readonly scope: Scope;
  /** The rows to change: the table's columns, then the rowid. */
  readonly rows: Relation;
}

export function compileDelete(statement: Delete, binder: Binder): CompiledStatement {
  const { table, rows } = bindTarget(binder, statement);
  const width = table.columns.length;
  return changing(binder, 'DELETE', `Delete from ${table.name}`, table, rows, (writer, row) =>
    writer.delete(row[width] as number, row.slice(0, width)),
  );
}

export function compileUpdate(statement: Update, binder: Binder): CompiledStatement {
  const { table, scope, rows } = bindTarget(binder, statement);
  const width = table.columns.length;
  const before = rows.columns.map(column);
  // A scope of its own keeps the sequence values of SET apart from those of WHERE.
  const after = bindAssignments({ ...scope }, table, statement.assignments, before);
  const outputs = [...before, ...after].map((value) => ({ name: '', value }));
  return changing(
    binder,
    'UPDATE',
    `Update ${table.name}`,
    table,
    binder.project(rows, outputs),
    (writer, row) => writer.update(row[width] as number, row.slice(0, width), row.slice(width + 1)),
  );
}

function bindTarget(binder: Binder, statement: Update | Delete): Target {
  if (statement.currentOf !== undefined) {
    throw new SqlError(Errors.syntax, 'WHERE CURRENT OF belongs in a FOREACH loop of a routine.');
  }
  const table = findTable(binder.context, statement.table);
  const alias = statement.alias ?? statement.table.name;
  const hints = new Hints(binder, statement.directives);
  const { relation, names } = bindTable(binder, table, alias, hints.accessTo(table, alias));
  hints.reportUnused();
  const scope = childScope(withCommonTables(rootScope(binder), statement.with), names);
  const condition = statement.where && bindCondition(scope, statement.where);
  return { table, scope, rows: filter({ ...relation, isTarget: true }, condition) };
}

/** The value of every column after the assignments. */
export function bindAssignments(
  scope: Scope,
  table: Table,
  assignments: readonly Assignment[],
  current: readonly Scalar[],
): Scalar[] {
  const after = current.slice(0, table.columns.length);
  const all = table.columns.filter(({ counter }) => counter === undefined).map(({ name }) => name);
  const namesOf = ({ columns }: Assignment): readonly string[] => (columns === '*' ? all : columns);
  requireDistinctNames(assignments.flatMap(namesOf));

  for (const assignment of assignments) {
    const positions = columnPositions(table, namesOf(assignment));
    const values = bindValues(scope, assignment, positions.length);
    requireCount(positions.length, values.length);
    positions.forEach((position, at) => {
      const target = table.columns[position]!;
      if (target.counter !== undefined) {
        throw new SqlError(
          Errors.serialUpdated,
          `Column ${target.name} is a serial and cannot be updated.`,
        );
      }
      after[position] = assigned(scope, values[at]!, target);
    });
  }
  return after;
}

/** Where several columns are set at once, a subquery may supply more than one of them. */
function bindValues(scope: Scope, { values }: Assignment, columns: number): Scalar[] {
  return values.flatMap((value) => {
    if (value.kind !== 'subquery' || values.length === columns) return bindExpression(scope, value);
    const row = bindRowQuery(scope, value.query);
    return row.type.kind === 'row' ? row.type.fields.map((_, at) => fieldAt(row, at)) : row;
  });
}

function changing(
  binder: Binder,
  command: string,
  heading: string,
  table: Table,
  relation: Relation,
  change: (writer: TableWriter, row: Row) => void,
): CompiledStatement {
  const source = compileQuery(binder, relation);
  return {
    command,
    describe: () => describePlan(binder, binder.planner.planWhole(relation), heading),
    run: (execution) =>
      TableWriter.run(execution, table, (writer) => {
        // A subquery must see the table as it was before the statement.
        const batches = binder.hasSubqueries ? [allRows(source(execution))] : source(execution);
        for (const batch of batches) for (const row of batch) change(writer, row);
      }),
  };
}
