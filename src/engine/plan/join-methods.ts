/** Chooses how to join one more input to those that are joined already. */
import { ROW_COST } from '../../access-methods/cost-units.ts';
import { sameType } from '../../types/type-names.ts';
import {
  filter,
  isFixed,
  ONE_EMPTY_ROW,
  outerAttributes,
  type JoinHint,
  type JoinRelation,
  type Relation,
} from '../bind/relation.ts';
import {
  isVolatile,
  isVolatileStep,
  localsSetBy,
  logic,
  someScalar,
  type Attribute,
  type Scalar,
} from '../bind/scalar.ts';
import { hashRoutine } from '../routines/own-hash.ts';
import type { Context } from '../session/context.ts';
import { cheapest, stepsBelow, type HashJoin, type Plan, type PlanOf } from './plan.ts';
import type { Planner } from './planner.ts';

/** A larger table is not held in memory only to spare a subquery its scans. */
const MAX_LOOKUP_ROWS = 1_000_000;

/**
 * A join on keys that depend on each other can be thought to give one row, and give thousands. A
 * loop over it is costed as running this often, so that it does not scan a table for each of them.
 */
const FEWEST_RUNS = 3;

/** One or more inputs, joined. */
export interface Joined {
  readonly plan: Plan;
  /** Whether it gives the same rows in every run. */
  readonly isFixed: boolean;
  /** The hint of an input that is not joined to anything yet. */
  readonly hint?: JoinHint;
  /** The hints that the plan does not follow. */
  readonly unmet: readonly JoinHint[];
}

/** One side of a join, with the conditions that concern it alone. */
export class Input {
  /** The columns of other inputs that it reads. */
  readonly lateral: readonly Attribute[];
  private readonly isFixed: boolean;
  private ownPlan: Plan | undefined;
  private latest: { conditions: readonly Scalar[]; plan: Plan } | undefined;

  constructor(
    private readonly planner: Planner,
    readonly relation: Relation,
    private readonly predicates: readonly Scalar[],
    siblings: readonly Attribute[],
  ) {
    this.lateral = outerAttributes(relation).filter((attribute) => siblings.includes(attribute));
    this.isFixed = isFixed(filter(relation, logic('and', predicates)));
    planner.need(this.lateral);
  }

  get plan(): Plan {
    return (this.ownPlan ??= this.planWith([]));
  }

  /** An input that waits its turn is asked again at each step, mostly with the same conditions. */
  planWith(conditions: readonly Scalar[]): Plan {
    const { latest } = this;
    const isSame =
      latest?.conditions.length === conditions.length &&
      latest.conditions.every((condition, at) => condition === conditions[at]);
    if (isSame) return latest.plan;
    const predicates = [...this.predicates, ...conditions];
    const plan = this.planner.plan(this.relation, { predicates });
    this.latest = { conditions, plan };
    return plan;
  }

  alone(): Joined {
    return { plan: this.plan, isFixed: this.isFixed, hint: this.relation.joinHint, unmet: [] };
  }
}

export function joinStep(
  planner: Planner,
  type: JoinRelation['type'],
  left: Joined,
  input: Input,
  conditions: readonly Scalar[],
  maySwap: boolean,
): Joined {
  planner.binder.context.checkCancelled();
  const right = input.alone();
  const columns = left.plan.columns.concat(right.plan.columns);
  const selectivity = planner.estimator.selectivity(logic('and', conditions), columns);
  const matches = left.plan.rows * right.plan.rows * selectivity;
  const rows = Math.max(matches, type === 'inner' ? 1 : left.plan.rows);
  const isLateral = input.lateral.length > 0;

  const candidates: Joined[] = [];
  const staysFixed =
    left.isFixed && right.isFixed && conditions.every((each) => dependsOnlyOn(each, columns));
  const consider = (join: Plan, outer: Joined, inner: Joined, after: Scalar[] = []): void => {
    const unmet = [...unmetHint(join, outer, 'probe'), ...unmetHint(join, inner, 'build')];
    const plan = after.length > 0 ? { ...planner.filtered(join, after), rows } : join;
    candidates.push({ plan, isFixed: staysFixed, unmet: [...left.unmet, ...unmet] });
  };

  if (!isLateral) {
    // Only a filter or a scan has room in its rows for statement-local variables.
    const setters = conditions.filter((condition) => localsSetBy([condition]).length > 0);
    const tests = conditions.filter((condition) => !setters.includes(condition));
    for (const [probe, build] of hashSides(left, right, maySwap)) {
      consider(hashJoin(planner, type, probe.plan, build, tests, rows), probe, build, setters);
    }
  }
  const mayUseIndex = conditions.length > 0 && isOneTable(input.relation);
  if (type !== 'full' && (mayUseIndex || isLateral || right.hint?.method === 'nestedLoop')) {
    consider(nestedLoop(type, left.plan, input.planWith(conditions), rows), left, right);
  }

  const fewestUnmet = Math.min(...candidates.map(({ unmet }) => unmet.length));
  const obedient = candidates.filter(({ unmet }) => unmet.length === fewestUnmet);
  return cheapest(obedient, ({ plan }) => plan.cost);
}

/** The side to hold in memory is the one that can be kept between runs, or else the smaller. */
function hashSides(left: Joined, right: Joined, maySwap: boolean): [Joined, Joined][] {
  const straight: [Joined, Joined] = [left, right];
  const swapped: [Joined, Joined] = [right, left];
  if (!maySwap) return [straight];
  if (left.hint?.side ?? right.hint?.side) return [straight, swapped];
  const holdsLeft =
    left.isFixed === right.isFixed ? right.plan.rows > left.plan.rows : left.isFixed;
  return [holdsLeft ? swapped : straight];
}

/** The inner table of a nested loop counts as its `build` side. */
function unmetHint(plan: Plan, { hint }: Joined, side: JoinHint['side']): JoinHint[] {
  if (!hint) return [];
  const isMet =
    hint.method === 'nestedLoop'
      ? plan.kind === 'nestedLoop' && side === 'build'
      : plan.kind === 'hashJoin' && plan.keys.length > 0 && (hint.side ?? side) === side;
  return isMet ? [] : [hint];
}

/** Also a view that only picks rows and columns of a table, whose indexes then serve it. */
function isOneTable(relation: Relation): boolean {
  const { kind } = relation;
  return kind === 'project' || kind === 'filter' ? isOneTable(relation.input) : kind === 'table';
}

function nestedLoop(type: 'inner' | 'left', left: Plan, right: Plan, rows: number): Plan {
  const columns = left.columns.concat(right.columns);
  const cost = left.cost + Math.max(left.rows, hasHashJoin(left) ? FEWEST_RUNS : 1) * right.cost;
  return { kind: 'nestedLoop', type, left, right, columns, rows, cost };
}

function hasHashJoin(plan: Plan): boolean {
  return plan.kind === 'hashJoin' || ('input' in plan && hasHashJoin(plan.input));
}

/** An opaque type's `equal` counts only if the type has said how to hash what that calls equal. */
function isEquality(context: Context, condition: Scalar): boolean {
  if (condition.kind === 'compare') return condition.operator === '=';
  if (condition.kind !== 'routine' || condition.routine.name !== 'equal') return false;
  const [a, b, further] = condition.args.map(({ type }) => type);
  if (a?.kind !== 'opaque' || !b || further || !sameType(a, b)) return false;
  return !condition.routine.modifiers.handlesNulls && hashRoutine(context, a) !== undefined;
}

function hashJoin(
  { binder, estimator }: Planner,
  type: JoinRelation['type'],
  left: Plan,
  build: Pick<Joined, 'plan' | 'isFixed'>,
  conditions: readonly Scalar[],
  rows: number,
): PlanOf<'hashJoin'> {
  const right = build.plan;
  const keyOf = (condition: Scalar): HashJoin['keys'][number] | undefined => {
    if (!isEquality(binder.context, condition) || isVolatile(condition)) return undefined;
    const [a, b] = condition.args as [Scalar, Scalar];
    if (!binder.context.definition(a.type).hashKey) return undefined;
    if (!reads(a, right.columns) && dependsOnlyOn(b, right.columns)) return { left: a, right: b };
    const isMirrored = !reads(b, right.columns) && dependsOnlyOn(a, right.columns);
    return isMirrored ? { left: b, right: a } : undefined;
  };
  const found = conditions.map(keyOf);
  const keys = found.filter((key) => key !== undefined);
  const others = conditions.filter((_, at) => !found[at]);
  const residual = others.length > 0 ? logic('and', others) : undefined;

  const pairs = keys.length > 0 ? rows : left.rows * right.rows;
  const testCost = ROW_COST + (residual ? estimator.costPerRow(residual) : 0);
  const cost = left.cost + right.cost + (left.rows + 2 * right.rows) * ROW_COST + pairs * testCost;
  const columns = left.columns.concat(right.columns);
  const keepsRight = build.isFixed;
  return { kind: 'hashJoin', type, left, right, keys, residual, keepsRight, columns, rows, cost };
}

/**
 * A subquery that would scan its table again for each outer row, to find values equal to that
 * row's, hashes the table once instead. That is a join with a single, empty row.
 */
export function planLookup(
  planner: Planner,
  input: Relation,
  terms: readonly Scalar[],
  ordinary: Plan,
): Plan | undefined {
  if (input.kind !== 'table' || input.isTarget) return undefined;
  if (input.hints.length > 0 || terms.some(isVolatile)) return undefined;
  const correlated = terms.filter((term) => !dependsOnlyOn(term, input.columns));
  if (correlated.length === 0 || !scansWholeTable(ordinary)) return undefined;

  const predicates = terms.filter((term) => !correlated.includes(term));
  const build = { plan: planner.plan(input, { predicates }), isFixed: true };
  const probe = planner.planWhole(ONE_EMPTY_ROW);
  const lookup = hashJoin(planner, 'inner', probe, build, correlated, ordinary.rows);
  return lookup.keys.length > 0 && build.plan.rows <= MAX_LOOKUP_ROWS ? lookup : undefined;
}

function scansWholeTable(plan: Plan): boolean {
  return plan.kind === 'tableScan' || stepsBelow(plan).some(scansWholeTable);
}

export function reads(scalar: Scalar, columns: readonly Attribute[]): boolean {
  return someScalar(scalar, (part) => part.kind === 'column' && columns.includes(part.attribute));
}

function dependsOnlyOn(scalar: Scalar, columns: readonly Attribute[]): boolean {
  return !someScalar(scalar, (part) =>
    part.kind === 'column' ? !columns.includes(part.attribute) : isVolatileStep(part),
  );
}
