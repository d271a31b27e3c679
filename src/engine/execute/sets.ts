/** DISTINCT and the set operators. */
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { PlanOf } from '../plan/plan.ts';
import type { Operator } from './execution.ts';
import { compilePlan } from './operators.ts';
import { definitionsOf } from './row-map.ts';
import { BoundedSet } from './spill/bounded-set.ts';
import { spilling, type Workspace } from './spill/workspace.ts';

export function compileDistinct(binder: Binder, plan: PlanOf<'distinct'>): Operator {
  const input = compilePlan(binder, plan.input);
  const definitions = definitionsOf(binder, plan.columns);
  return spilling(function* (execution, workspace) {
    const seen = new BoundedSet(workspace, definitions);
    for (const batch of input(execution)) yield batch.filter((row) => seen.admit(row));
    yield* seen.postponed();
  });
}

export function compileSet(binder: Binder, plan: PlanOf<'set'>): Operator {
  const left = compilePlan(binder, plan.left);
  const right = compilePlan(binder, plan.right);
  if (plan.operator === 'unionAll') {
    return function* (execution) {
      yield* left(execution);
      yield* right(execution);
    };
  }
  const definitions = definitionsOf(binder, plan.columns);
  const keepsShared = plan.operator === 'intersect';
  return spilling((execution, workspace) =>
    sift({ workspace, definitions, keepsShared }, () => left(execution), right(execution), 0),
  );
}

interface Sieve {
  readonly workspace: Workspace;
  readonly definitions: readonly TypeDefinition[];
  readonly keepsShared: boolean;
}

/** The rows that are among the others, or those that are not. */
function* sift(
  sieve: Sieve,
  rows: () => Iterable<Row[]>,
  others: Iterable<Row[]>,
  level: number,
): Generator<Row[]> {
  const { workspace, definitions, keepsShared } = sieve;
  const known = new BoundedSet(workspace, definitions, level);
  for (const batch of others) for (const row of batch) known.admit(row);

  const { overflow } = known;
  const undecided = overflow && known.newPartitions();
  for (const batch of rows()) {
    yield batch.filter((row) => {
      if (known.has(row)) return keepsShared;
      undecided?.add(row);
      return !undecided && !keepsShared;
    });
  }
  if (!overflow || !undecided) return;

  known.clear();
  overflow.finish();
  undecided.finish();
  for (const [at, file] of undecided.files.entries()) {
    if (file.count > 0) yield* sift(sieve, () => file, overflow.files[at]!, level + 1);
    workspace.reset();
  }
}
