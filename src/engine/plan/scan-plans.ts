/** The steps of a plan that read a table. */
import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { TableBinding } from '../../access-methods/method-binding.ts';
import type { Routine } from '../../catalog/objects.ts';
import type { Value } from '../../types/value.ts';
import type { RelationOf } from '../bind/relation.ts';
import type { Scalar } from '../bind/scalar.ts';
import type { IndexCondition } from './index-conditions.ts';

export interface TableScanPlan {
  readonly kind: 'tableScan';
  readonly source: RelationOf<'table'>;
}

/** Hands a condition to the primary method of a table. */
export interface MethodScanPlan {
  readonly kind: 'methodScan';
  readonly source: RelationOf<'table'>;
  readonly binding: TableBinding;
  readonly condition: IndexCondition;
  /** As for an index scan. */
  readonly recheck: readonly Scalar[];
}

/** Reads the rows that any of its probes finds, each once. A filter above it does the rest. */
export interface IndexScanPlan {
  readonly kind: 'indexScan';
  readonly source: RelationOf<'table'>;
  readonly probes: readonly Probe[];
  /**
   * What the scan tests of each row itself, unless the method says that its answer is exact.
   * The statement-local variables that this sets come last in the scan's `columns`.
   */
  readonly recheck: readonly Scalar[];
}

export type Probe = IndexProbe | RowidProbe;

export interface IndexProbe {
  readonly kind: 'index';
  readonly index: IndexBinding;
  readonly condition: IndexCondition | undefined;
  readonly order?: ScanOrder;
  /** Set if the keys that the method returns hold all that the query reads. */
  readonly keysOnly?: boolean;
}

export interface ScanOrder {
  readonly reverse: boolean;
  readonly nearest?: {
    /** The call of `routine` on the key part and `origin`. */
    readonly distance: Scalar;
    readonly keyPart: number;
    readonly routine: Routine;
    readonly origin: Scalar;
  };
}

/** `rowid = value` */
export interface RowidProbe {
  readonly kind: 'rowid';
  readonly predicate: Scalar;
  readonly value: Scalar;
  readonly toRowid: (value: Value) => Value | undefined;
}

type ScalarText = (scalar: Scalar) => string;

export function describeScan(
  plan: TableScanPlan | MethodScanPlan | IndexScanPlan,
  text: ScalarText,
): string {
  const { table, alias } = plan.source;
  const source = alias === table.name ? alias : `${table.name} ${alias}`;
  if (plan.kind === 'tableScan') return `Sequential scan of ${source}`;
  if (plan.kind === 'methodScan') {
    return `Method scan of ${source} (${plan.binding.method.name}): ${conditionText(plan.condition, text)}`;
  }
  const probes = plan.probes.map((probe) => probeText(probe, text));
  return `${scanName(plan.probes)} scan of ${source} using ${probes.join('; ')}`;
}

function scanName(probes: readonly Probe[]): string {
  const [probe, another] = probes;
  if (probes.every(({ kind }) => kind === 'rowid')) return 'Direct';
  if (another || probe?.kind !== 'index') return 'Multi-index';
  if (probe.order?.reverse) return 'Backward index';
  return probe.keysOnly ? 'Key-only index' : 'Index';
}

function probeText(probe: Probe, text: ScalarText): string {
  if (probe.kind === 'rowid') return text(probe.predicate);
  const { index, method } = probe.index;
  const nearest = probe.order?.nearest;
  const order = nearest ? `, nearest first by ${text(nearest.distance)}` : '';
  const condition = probe.condition ? `: ${conditionText(probe.condition, text)}` : '';
  return `${index.name.trim()} (${method.name})${order}${condition}`;
}

function conditionText(condition: IndexCondition, text: ScalarText): string {
  if (condition.kind === 'leaf') return text(condition.predicate);
  // The two bounds of a range may come from one predicate.
  const terms = condition.children.map((child) =>
    child.kind === 'leaf' ? conditionText(child, text) : `(${conditionText(child, text)})`,
  );
  return [...new Set(terms)].join(` ${condition.kind.toUpperCase()} `);
}
