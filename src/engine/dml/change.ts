/** UPDATE and DELETE: a query that finds rows with their rowids, and a change to each. */
import type { Assignment, Delete, Update } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { fieldAt } from '../bind/composites.ts';
import { bindExpression } from '../bind/expressions.ts';
import { Hints } from '../bind/hints.ts';
import { bindWhere } from '../bind/locals.ts';
import { withCommonTables } from '../bind/query.ts';
import { filter, type Relation } from '../bind/relation.ts';
import { column, logic, type Attribute, type Scalar } from '../bind/scalar.ts';
import { childScope, rootScope, type Scope } from '../bind/scope.ts';
import { bindRowQuery } from '../bind/subqueries.ts';
import { compileQuery } from '../execute/operators.ts';
import { buffered } from '../execute/spill/row-buffer.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { DELETION, type Operation } from '../triggers/stack.ts';
import { assigned, requireCount, requireNoSerial, spliced } from './assignments.ts';
import type { RowWriter } from './table-writer.ts';
import { Target } from './target.ts';

/** The rows that a statement's WHERE picks. */
interface Selection {
  readonly target: Target;
  readonly scope: Scope;
  readonly rows: Relation;
  /** The columns of the target's base, then the rowid. */
  readonly stored: readonly Attribute[];
}

export function compileDelete(statement: Delete, binder: Binder): CompiledStatement {
  const { target, rows, stored } = bindSelection(binder, statement);
  const width = target.base.columns.length;
  const relation = rows.columns === stored ? rows : projected(binder, rows, stored.map(column));
  return changing(binder, target, DELETION, relation, (writer, row) =>
    writer.delete(row[width] as number, row.slice(0, width)),
  );
}

export function compileUpdate(statement: Update, binder: Binder): CompiledStatement {
  const { target, scope, rows, stored } = bindSelection(binder, statement);
  const width = target.base.columns.length;
  // A scope of its own keeps the sequence values of SET apart from those of WHERE.
  const { operation, values } = bindAssignments(
    { ...scope },
    target,
    statement.assignments,
    stored,
  );
  const relation = projected(binder, rows, [...stored.map(column), ...values]);
  return changing(binder, target, operation, relation, (writer, row) =>
    writer.update(row[width] as number, row.slice(0, width), row.slice(width + 1)),
  );
}

function projected(binder: Binder, rows: Relation, values: readonly Scalar[]): Relation {
  return binder.project(
    rows,
    values.map((value) => ({ name: '', value })),
  );
}

function bindSelection(binder: Binder, statement: Update | Delete): Selection {
  if (statement.currentOf !== undefined) {
    throw new SqlError(Errors.syntax, 'WHERE CURRENT OF belongs in a FOREACH loop of a routine.');
  }
  const target = new Target(binder, statement.table, [statement.kind]);
  const hints = new Hints(binder, statement.directives);
  const { relation, names, stored } = target.rows(
    statement.alias ?? statement.table.name,
    hints,
    true,
  );
  hints.reportUnused();
  const outer = childScope(withCommonTables(rootScope(binder), statement.with), names);
  const { scope, terms } = bindWhere(outer, statement.where);
  const condition = statement.where && logic('and', terms);
  return { target, scope, rows: filter(relation, condition), stored };
}

/** `values` has every column of the target's base, as it is after the assignments. */
export function bindAssignments(
  scope: Scope,
  target: Target,
  assignments: readonly Assignment[],
  stored: readonly Attribute[],
): { operation: Operation; values: Scalar[] } {
  const after = stored.slice(0, -1).map(column);
  const namesOf = ({ columns }: Assignment): readonly string[] =>
    columns === '*' ? target.namesWithoutSerials() : columns;
  const columns = target.updatablePositions([...new Set(assignments.flatMap(namesOf))]);

  // Of several assignments to one column, the last counts.
  for (const assignment of assignments) {
    const positions = target.positionsOf(namesOf(assignment));
    const values = bindValues(scope, assignment, positions.length);
    requireCount(positions.length, values.length);
    positions.forEach((position, at) => {
      const destination = target.base.columns[position]!;
      requireNoSerial(destination);
      const { substring } = assignment;
      const value = substring
        ? spliced(scope, after[position]!, substring, values[at]!)
        : values[at]!;
      after[position] = assigned(scope, value, destination);
    });
  }
  return { operation: { event: 'update', columns }, values: after };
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
  target: Target,
  operation: Operation,
  relation: Relation,
  change: (writer: RowWriter, row: Row) => void,
): CompiledStatement {
  const source = compileQuery(binder, relation);
  const heading = `${operation.event === 'delete' ? 'Delete from' : 'Update'} ${target.base.name}`;
  const operations = [operation];
  return {
    command: operation.event.toUpperCase(),
    describe: () => describePlan(binder, binder.planner.planWhole(relation), heading),
    run: (execution) =>
      target.write(execution, operations, (writer) => {
        // Neither the statement's changes nor those of its triggers may alter which rows it finds.
        const readsFirst = binder.hasSubqueries || writer.hasTriggers;
        const batches = readsFirst ? buffered(source(execution), execution) : source(execution);
        for (const batch of batches) for (const row of batch) change(writer, row);
      }),
  };
}
