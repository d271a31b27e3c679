/** The fused loop that gives rows. */
import type { Row } from '../../../types/value.ts';
import type { Binder } from '../../bind/binder.ts';
import type { SortKey } from '../../bind/relation.ts';
import { column } from '../../bind/scalar.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Execution } from '../execution.ts';
import type { RowCode } from './expressions.ts';
import { fuse } from './pipeline.ts';

/** Where a sort that keeps only its first rows tells the scan which it no longer wants. */
export interface Cutoff {
  /** The key of the last row that is kept, once there are enough. */
  last: Row | undefined;
}

interface State {
  readonly cutoff: Cutoff | undefined;
  readonly rows: Row[];
}

export type FusedRows = (execution: Execution, cutoff?: Cutoff) => Iterable<Row[]> | undefined;

/** With a `sortKey`, rows that sort after the cutoff are dropped before anything else is done. */
export function fuseRows(binder: Binder, plan: Plan, sortKey?: SortKey): FusedRows | undefined {
  const pipeline = fuse<State>(binder, plan, {
    keepsRows: true,
    scalars: [],
    screen: sortKey && isStored(plan, sortKey) ? (row) => screen(binder, row, sortKey) : undefined,
    emit(row) {
      const values = plan.columns.map((attribute) => row.evaluate(column(attribute)));
      row.code.line(`state.rows.push([${values.join(', ')}]);`);
    },
  });
  if (!pipeline) return undefined;

  return (execution, cutoff) => {
    const rows: Row[] = [];
    const pages = pipeline(execution, { cutoff, rows });
    return pages && batches(pages, rows);
  };
}

function* batches(pages: Iterator<void>, rows: Row[]): Generator<Row[]> {
  while (!pages.next().done) if (rows.length > 0) yield rows.splice(0);
}

/** A computed key could fail for a row that a filter would have removed. */
function isStored(plan: Plan, key: SortKey): boolean {
  if (key.value.kind !== 'column') return false;
  if (plan.kind === 'filter') return isStored(plan.input, key);
  if (plan.kind !== 'project') return true;
  const value = plan.expressions[plan.columns.indexOf(key.value.attribute)];
  return value !== undefined && isStored(plan.input, { ...key, value });
}

/** NULLs are left to the sort. */
function screen({ context }: Binder, row: RowCode, { value, descending }: SortKey): void {
  const { code } = row;
  const [own, last] = [row.evaluate(value), code.define('state.cutoff.last?.[0] ?? null')];
  const order = `${code.constant(context.definition(value.type).compare)}(${own}, ${last})`;
  code.line(
    `if (${own} !== null && ${last} !== null && ${order} ${descending ? '<' : '>'} 0) continue;`,
  );
}
