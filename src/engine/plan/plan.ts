/** How a query will be computed. A row of a plan holds the values of its `columns`, in order. */
import { ROW_COST } from '../../access-methods/cost-units.ts';
import type {
  AggregateCall,
  JoinRelation,
  LimitRelation,
  Producer,
  Recursion,
  SetRelation,
  SortKey,
  Values,
  WindowRelation,
} from '../bind/relation.ts';
import type { Attribute, Scalar } from '../bind/scalar.ts';
import type { IndexScanPlan, MethodScanPlan, TableScanPlan } from './scan-plans.ts';

export interface Estimate {
  readonly rows: number;
  /** Of one run, inputs included. */
  readonly cost: number;
}

export type Plan = Estimate & { readonly columns: readonly Attribute[] } & (
    | TableScanPlan
    | MethodScanPlan
    | IndexScanPlan
    | Values
    | Producer
    | { readonly kind: 'filter'; readonly input: Plan; readonly condition: Scalar }
    | { readonly kind: 'project'; readonly input: Plan; readonly expressions: readonly Scalar[] }
    | NestedLoop
    | HashJoin
    | AggregatePlan
    | { readonly kind: 'distinct'; readonly input: Plan }
    | SetPlan
    | (Omit<Recursion, 'left' | 'right'> & { readonly left: Plan; readonly right: Plan })
    | (Omit<WindowRelation, 'input'> & { readonly input: Plan })
    | SortPlan
    | ({ readonly kind: 'limit'; readonly input: Plan } & RowLimit)
  );

export type PlanOf<Kind extends Plan['kind']> = Plan & { readonly kind: Kind };

/** Runs `right` once for each row of `left`, whose columns it can read. */
export interface NestedLoop {
  readonly kind: 'nestedLoop';
  readonly type: 'inner' | 'left';
  readonly left: Plan;
  readonly right: Plan;
}

/** Holds `right` in memory by its keys. Without keys, every pair of rows is tried. */
export interface HashJoin {
  readonly kind: 'hashJoin';
  readonly type: JoinRelation['type'];
  readonly left: Plan;
  readonly right: Plan;
  readonly keys: readonly { readonly left: Scalar; readonly right: Scalar }[];
  readonly residual: Scalar | undefined;
  /** Set if `right` and its keys are the same in every run, so that they are read only once. */
  readonly keepsRight: boolean;
}

export interface AggregatePlan {
  readonly kind: 'aggregate';
  readonly input: Plan;
  readonly keys: readonly Scalar[];
  readonly aggregates: readonly AggregateCall[];
}

export interface SetPlan {
  readonly kind: 'set';
  readonly operator: SetRelation['operator'];
  readonly left: Plan;
  readonly right: Plan;
}

export interface SortPlan {
  readonly kind: 'sort';
  readonly input: Plan;
  readonly keys: readonly SortKey[];
  /** Set if only the first rows will be read. */
  readonly limit: RowLimit | undefined;
}

export type RowLimit = Pick<LimitRelation, 'skip' | 'first'>;

/** What the planner is asked of a relation besides its rows. */
export interface Request {
  /** Conditions that the rows must meet. */
  readonly predicates: readonly Scalar[];
  readonly order?: readonly SortKey[];
  /** How much of the ordered result will be read. The caller applies it. */
  readonly limit?: RowLimit;
}

export function sorted(input: Plan, { order, limit }: Request): Plan {
  if (!order) return input;
  const { rows, columns } = input;
  const cost = input.cost + rows * Math.log2(rows + 1) * ROW_COST * 0.2;
  return { kind: 'sort', input, keys: order, limit, columns, rows, cost };
}

export function stepsBelow(plan: Plan): readonly Plan[] {
  if ('input' in plan) return [plan.input];
  return 'left' in plan ? [plan.left, plan.right] : [];
}

export function cheapest<Candidate>(
  candidates: readonly Candidate[],
  costOf: (each: Candidate) => number,
): Candidate {
  return candidates.reduce((best, each) => (costOf(each) < costOf(best) ? each : best));
}
