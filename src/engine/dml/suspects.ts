/**
 * Constraints hold between statements, not within them: `SET n = n + 1` passes through duplicates,
 * and a row may come before its parent. So a write only notes what looks wrong, and that is judged
 * by the rows as they are when the statement ends or, if the constraint is deferred, at COMMIT.
 */
import type { ForeignKey } from '../../catalog/objects.ts';
import { Execution } from '../execute/execution.ts';
import { enabledIndex, Reference, rowsWithKey, type Key } from './foreign-keys.ts';
import { tableRules } from './table-rules.ts';
import {
  checkViolation,
  duplicateKey,
  noParentRow,
  nullViolation,
  stillReferenced,
} from './violations.ts';

export type Suspect =
  /** A unique index need not have a constraint. */
  | { kind: 'duplicate'; constraintId: number | undefined; indexId: number; key: Key }
  | { kind: 'check'; constraintId: number; rowid: number }
  /** Never deferred, and so without a constraint. */
  | { kind: 'null'; constraintId?: undefined; tableId: number; rowid: number }
  /** A child has come without its parent, or a parent has gone without its children. */
  | { kind: 'orphan' | 'abandoned'; constraintId: number; key: Key; origin?: string };

export function judgeOrDefer(execution: Execution, suspect: Suspect): void {
  const { context } = execution;
  const { transaction } = context;
  const { constraintId } = suspect;
  if (constraintId === undefined || !transaction.marks.deferral.defers(constraintId)) {
    return judge(execution, suspect);
  }
  const settle = (): void => {
    const constraint = context.catalog.constraints.find(constraintId);
    if (constraint && !constraint.disabled)
      Execution.run(context, [], (run) => judge(run, suspect));
  };
  transaction.marks.deferral = transaction.marks.deferral.withDoubt({ constraintId, settle });
}

function judge(execution: Execution, suspect: Suspect): void {
  const { context } = execution;
  const { catalog } = context;
  switch (suspect.kind) {
    case 'duplicate': {
      const index = enabledIndex(context, suspect.indexId);
      const [, second] = rowsWithKey(execution, index, suspect.key);
      if (second !== undefined) throw duplicateKey(context, index, suspect.key);
      break;
    }
    case 'null': {
      const table = catalog.table(suspect.tableId);
      const { fetch, required } = tableRules(context, table);
      const row = fetch(suspect.rowid, execution);
      const position = required.find((at) => row?.[at] === null);
      if (position !== undefined) throw nullViolation(context, table, position);
      break;
    }
    case 'check': {
      const table = catalog.table(catalog.constraints.get(suspect.constraintId).tableId);
      const { fetch, checks } = tableRules(context, table);
      const check = checks.find(({ constraint }) => constraint.id === suspect.constraintId)!;
      const row = fetch(suspect.rowid, execution);
      if (row && check.holds(row, execution) === false)
        throw checkViolation(table, check.constraint);
      break;
    }
    case 'orphan':
    case 'abandoned': {
      const { kind, constraintId, key, origin } = suspect;
      const reference = Reference.of(context, catalog.constraints.get(constraintId) as ForeignKey);
      if (reference.hasParent(execution, key) || !reference.hasChild(execution, key)) break;
      const error =
        kind === 'orphan' ? noParentRow(reference, key) : stillReferenced(reference, key);
      if (origin) error.message = `${origin}: ${error.message}`;
      throw error;
    }
  }
}
