/** MERGE: the source is joined to the target, and only when all is decided is anything written. */
import type { TriggerEvent } from '../../catalog/objects.ts';
import type { Merge } from '../../parser/ast/statements.ts';
import { RowidSet } from '../../storage/rowid-set.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { bindCondition, bindExpression } from '../bind/expressions.ts';
import { bindReference } from '../bind/from.ts';
import { Hints } from '../bind/hints.ts';
import { join } from '../bind/relation.ts';
import { attributesOf, column, type Attribute, type Scalar } from '../bind/scalar.ts';
import { childScope, combine, NO_NAMES, rootScope, type Scope } from '../bind/scope.ts';
import { evaluateAll, inBatches, rowsIn, type Execution } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { compileScalars } from '../execute/scalars.ts';
import { buffered } from '../execute/spill/row-buffer.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { DELETION, type Operation } from '../triggers/stack.ts';
import { rowCompleter } from './assignments.ts';
import { bindAssignments } from './change.ts';
import type { RowWriter } from './table-writer.ts';
import { Target } from './target.ts';

/** A WHEN clause. `values` is the row that it writes. */
interface Branch {
  readonly operation: Operation;
  readonly values: readonly Scalar[];
}

export function compileMerge(statement: Merge, binder: Binder): CompiledStatement {
  const { matched, notMatched } = statement;
  const events: TriggerEvent[] = matched ? [matched.kind] : [];
  const target = new Target(binder, statement.table, notMatched ? [...events, 'insert'] : events);
  target.requireNoInsteadOf('MERGE');

  const root = rootScope(binder);
  const hints = new Hints(binder, statement.directives, true);
  const source = bindReference(root, statement.source, NO_NAMES, hints);
  const rows = target.rows(statement.alias ?? statement.table.name, hints, false);
  hints.reportUnused();
  const both = combine(source.names, rows.names);
  const on = bindCondition(childScope(root, both), statement.on);
  const joined = join(notMatched ? 'left' : 'inner', source.relation, rows.relation, on);

  const change = matched && bindMatched(childScope(root, both), target, matched, rows.stored);
  const insertion =
    notMatched && bindNotMatched(childScope(root, source.names), target, notMatched);
  const branches = [change, insertion].filter((branch) => branch !== undefined);
  const inputs = branches.flatMap(({ values }) => values.flatMap(attributesOf));
  const read = [...new Set([...rows.stored, ...inputs])];
  const relation = binder.project(
    joined,
    read.map((each) => ({ name: each.name, value: column(each) })),
  );
  const pairs = compileQuery(binder, relation);
  const changed = compileScalars(binder, change?.values ?? [], read);
  const inserted = compileScalars(binder, insertion?.values ?? [], read);
  const width = target.base.columns.length;

  /** A step is a rowid, or NULL for an insert, then the row as it was and as it is to be. */
  function* steps(execution: Execution): Generator<Row> {
    const met = new RowidSet();
    for (const pair of rowsIn(pairs(execution))) {
      const rowid = pair[width] as number | null;
      if (rowid !== null && !matched) continue;
      if (rowid !== null && !met.add(rowid)) throw metTwice(target);
      const after = evaluateAll(rowid === null ? inserted : changed, pair, execution);
      yield [rowid, ...pair.slice(0, width), ...after];
    }
  }

  function take(writer: RowWriter, step: Row): void {
    const rowid = step[0] as number | null;
    const [before, after] = [step.slice(1, 1 + width), step.slice(1 + width)];
    if (rowid === null) writer.insert(after);
    else if (matched?.kind === 'delete') writer.delete(rowid, before);
    else writer.update(rowid, before, after);
  }

  const operations = branches.map(({ operation }) => operation);
  return {
    command: 'MERGE',
    describe: () =>
      describePlan(binder, binder.planner.planWhole(relation), `Merge into ${target.base.name}`),
    run: (execution) =>
      target.write(execution, operations, (writer) => {
        for (const step of rowsIn(buffered(inBatches(steps(execution), execution), execution))) {
          execution.context.checkCancelled();
          take(writer, step);
        }
      }),
  };
}

function bindMatched(
  scope: Scope,
  target: Target,
  matched: NonNullable<Merge['matched']>,
  stored: readonly Attribute[],
): Branch {
  if (matched.kind === 'delete') return { operation: DELETION, values: [] };
  return bindAssignments(scope, target, matched.assignments, stored);
}

function bindNotMatched(
  scope: Scope,
  target: Target,
  { columns: names, values }: NonNullable<Merge['notMatched']>,
): Branch {
  const columns = target.positionsOf(names);
  const complete = rowCompleter(scope, target.base, columns);
  return {
    operation: { event: 'insert', columns },
    values: complete(values.map((value) => bindExpression(scope, value))),
  };
}

function metTwice({ named }: Target): SqlError {
  const message = `Several rows of the source match one row of ${named.name}. Make the source unique on the columns of ON.`;
  return new SqlError(Errors.mergeRowTwice, message);
}
