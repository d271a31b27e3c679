import { RowidSet } from '../../storage/rowid-set.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { logic } from '../bind/scalar.ts';
import type { PlanOf } from '../plan/plan.ts';
import { MethodRows } from '../rows/method-rows.ts';
import { rowsOf } from '../rows/table-rows.ts';
import { inBatches, type Execution, type Operator } from './execution.ts';
import { compileProbe } from './probes.ts';
import { compileQualification } from './qualifications.ts';
import { compileScalar } from './scalars.ts';

function positionsOf({
  source,
  columns,
}: PlanOf<'tableScan' | 'methodScan' | 'indexScan'>): number[] {
  return columns.map((attribute) => source.columns.indexOf(attribute)).filter((at) => at >= 0);
}

export function compileTableScan({ context }: Binder, plan: PlanOf<'tableScan'>): Operator {
  const { table, isTarget } = plan.source;
  return rowsOf(context, table).scanner(positionsOf(plan), { forUpdate: isTarget });
}

export function compileMethodScan(binder: Binder, plan: PlanOf<'methodScan'>): Operator {
  const { binding, condition, recheck, columns, source } = plan;
  const search = {
    qualify: compileQualification(binder, binding.row.columns, condition),
    holds: compileScalar(binder, logic('and', recheck), columns),
  };
  const rows = new MethodRows(binder.context, binding);
  return rows.scanner(positionsOf(plan), { forUpdate: source.isTarget }, search);
}

export function compileIndexScan(binder: Binder, plan: PlanOf<'indexScan'>): Operator {
  const read = rowsOf(binder.context, plan.source.table).fetcher(positionsOf(plan));
  const probes = plan.probes.map((probe) => compileProbe(binder, plan, probe, read));

  function* union(execution: Execution): Generator<Row> {
    const seen = new RowidSet();
    for (const probe of probes) yield* probe(execution, seen);
  }
  const rows = probes.length === 1 ? probes[0]! : union;

  if (!plan.source.isTarget) return (execution) => inBatches(rows(execution), execution);
  // A method is promised the change of each row before it is asked for the next.
  return function* (execution) {
    for (const row of rows(execution)) yield [row];
  };
}
