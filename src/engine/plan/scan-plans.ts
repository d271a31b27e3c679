/** The steps of a plan that read a table. */
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { RelationOf } from '../bind/relation.ts';
import type { Scalar } from '../bind/scalar.ts';
import type { IndexCondition } from './index-conditions.ts';

export interface TableScanPlan {
  readonly kind: 'tableScan';
  readonly source: RelationOf<'table'>;
}

/** Gives candidates only: a filter above it decides. */
export interface IndexScanPlan {
  readonly kind: 'indexScan';
  readonly source: RelationOf<'table'>;
  readonly index: IndexBinding;
  readonly condition: IndexCondition | undefined;
  readonly reverse: boolean;
}

type ScalarText = (scalar: Scalar) => string;

export function describeScan(plan: TableScanPlan | IndexScanPlan, text: ScalarText): string {
  const { table, alias } = plan.source;
  const source = alias === table.name ? alias : `${table.name} ${alias}`;
  if (plan.kind === 'tableScan') return `Sequential scan of ${source}`;
  const { index, method } = plan.index;
  const scan = `${plan.reverse ? 'Backward index' : 'Index'} scan of ${source}`;
  const condition = plan.condition ? `: ${conditionText(plan.condition, text)}` : '';
  return `${scan} using ${index.name.trim()} (${method.name})${condition}`;
}

function conditionText(condition: IndexCondition, text: ScalarText): string {
  if (condition.kind === 'leaf') return text(condition.predicate);
  const terms = condition.children.map((child) =>
    child.kind === 'leaf' ? conditionText(child, text) : `(${conditionText(child, text)})`,
  );
  return terms.join(` ${condition.kind.toUpperCase()} `);
}
