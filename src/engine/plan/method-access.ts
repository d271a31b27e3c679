/** Plans the scan of a table that a primary access method keeps. */
import { MAX_COST } from '../../access-methods/cost-units.ts';
import type { TableBinding } from '../../access-methods/method-binding.ts';
import { OpenTable, requireFlag } from '../../access-methods/open-table.ts';
import type { OpclassFunction } from '../../catalog/objects.ts';
import { condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Binder } from '../bind/binder.ts';
import { column, logic, type Attribute, type Scalar } from '../bind/scalar.ts';
import { planningQualification } from '../execute/qualifications.ts';
import { matchIndex, type IndexCondition } from './index-conditions.ts';
import type { Plan, PlanOf } from './plan.ts';
import type { Planner } from './planner.ts';
import { SearchTarget } from './search-target.ts';

const NO_ROWIDS = condition(-857, '42703');

/** A table has no operator class: its method knows functions by their names. */
const NO_STRATEGY = -1;

/** Every column is a key part, and the method is told of every function on one. */
class TableTarget extends SearchTarget {
  readonly isOrdered = false;
  readonly takesOutputs = false;
  readonly comparisonStrategy = (): number => NO_STRATEGY;
  readonly builtinStrategy = this.comparisonStrategy;
  readonly routineStrategy = this.comparisonStrategy;

  constructor(
    binder: Binder,
    private readonly columns: readonly Attribute[],
  ) {
    super(binder, columns.slice(0, -1).map(column), columns);
  }

  typeOf(keyPart: number): SqlType {
    return this.columns[keyPart]!.type;
  }

  strategiesOf(): readonly OpclassFunction[] {
    return [];
  }

  followsCompare(): boolean {
    return true;
  }
}

/** Turns the scan of a whole table into one that tells the method what is looked for. */
export function planMethodScan(
  planner: Planner,
  binding: TableBinding,
  whole: PlanOf<'tableScan'>,
  predicates: readonly Scalar[],
): Plan {
  const { binder, estimator } = planner;
  const { source } = whole;
  requireRowids(binding, whole);
  const costOf = (condition: IndexCondition | undefined): number => {
    const qualification = planningQualification(binder, binding.row.columns, condition);
    if (qualification === 'never') return 0;
    return (OpenTable.scanCost(binding, qualification) ?? whole.cost) * binding.method.costFactor;
  };

  const { condition, implied } = matchIndex(new TableTarget(binder, source.columns), predicates);
  const cost = condition ? costOf(condition) : Infinity;
  // A method that refuses a condition is asked for every row.
  if (!condition || cost === Infinity) {
    return planner.filtered({ ...whole, cost: Math.min(costOf(undefined), MAX_COST) }, predicates);
  }
  const rows = whole.rows * estimator.selectivity(logic('and', implied), source.columns);
  const estimate = { rows, cost: Math.min(cost, MAX_COST) };
  return planner.filtered(
    { ...whole, ...estimate, kind: 'methodScan', binding, condition, recheck: implied },
    predicates.filter((predicate) => !implied.includes(predicate)),
  );
}

function requireRowids(binding: TableBinding, { source, columns }: PlanOf<'tableScan'>): void {
  const { table, method } = binding;
  if (source.isTarget) {
    requireFlag(binding, 'am_readwrite', 'be changed');
    requireFlag(binding, 'am_rowids', 'have rows updated or deleted');
  }
  if (method.flags.includes('am_rowids') || !columns.includes(source.columns.at(-1)!)) return;
  const message = `Table ${table.name} has no rowid, as its access method ${method.name} lacks am_rowids.`;
  throw new SqlError(NO_ROWIDS, message);
}
