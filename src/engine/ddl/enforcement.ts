/** Puts a constraint into force on the rows that its table has already. */
import type { Constraint, ForeignKey, Table } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { Reference } from '../dml/foreign-keys.ts';
import { tableRules } from '../dml/table-rules.ts';
import { checkViolation, nullViolation, rowsBreakForeignKey } from '../dml/violations.ts';
import { Execution } from '../execute/execution.ts';
import { scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { requireMatchingTypes } from './constraints.ts';
import { updateImplicitIndex } from './index-upkeep.ts';
import { SchemaErrors } from './schema-errors.ts';

type RowTest = (row: Row, execution: Execution) => void;

/** The constraint is in the catalog, and enabled. */
export function enforce(context: Context, constraint: Constraint): void {
  const { catalog } = context;
  if (constraint.kind === 'foreign') {
    requireMatchingTypes(context, constraint);
    requireEnabled(constraint, 'constraint', catalog.parentKeyOf(constraint));
  }
  // Filling a unique index finds any duplicates.
  if ('indexId' in constraint) {
    updateImplicitIndex(context, constraint.indexId);
    requireEnabled(constraint, 'index', catalog.indexes.get(constraint.indexId));
  }
  testRows(context, constraint);
}

/** Throws for the first row that breaks the constraint. Duplicates are for its index to find. */
export function testRows(context: Context, constraint: Constraint): void {
  if (constraint.unvalidated) return;
  const table = context.catalog.table(constraint.tableId);
  const test = rowTest(context, table, constraint);
  if (!test) return;
  Execution.run(context, [], (execution) => {
    for (const rows of scanTable(context, table)) {
      for (const row of rows) test(row, execution);
    }
  });
}

function requireEnabled(
  constraint: Constraint,
  noun: string,
  needed: { name: string; disabled?: boolean },
): void {
  if (!needed.disabled) return;
  const message = `Constraint ${constraint.name} needs ${noun} ${needed.name}, which is disabled. Enable that first.`;
  throw new SqlError(SchemaErrors.needsDisabledObject, message);
}

function rowTest(context: Context, table: Table, constraint: Constraint): RowTest | undefined {
  switch (constraint.kind) {
    case 'unique':
      return undefined;
    case 'notNull':
    case 'primary':
      return (row) => {
        const position = constraint.columns.find((at) => row[at] === null);
        if (position !== undefined) throw nullViolation(context, table, position);
      };
    case 'check': {
      const { checks } = tableRules(context, table);
      const { holds } = checks.find((check) => check.constraint.id === constraint.id)!;
      return (row, execution) => {
        if (holds(row, execution) === false) throw checkViolation(table, constraint);
      };
    }
    case 'foreign':
      return parentTest(context, constraint);
  }
}

function parentTest(context: Context, constraint: ForeignKey): RowTest {
  const reference = Reference.of(context, constraint);
  return (row, execution) => {
    const key = reference.keyOfChild(row);
    if (key && !reference.hasParent(execution, key)) throw rowsBreakForeignKey(reference, key);
  };
}
