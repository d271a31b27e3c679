/** Chooses the order of joins, greedily, and a method for each. */
import { ROW_COST } from '../../access-methods/cost-units.ts';
import {
  outerAttributes,
  type JoinRelation,
  type Relation,
  type RelationOf,
} from '../bind/relation.ts';
import {
  attributesOf,
  conjunctsOf,
  isVolatile,
  logic,
  type Attribute,
  type Scalar,
} from '../bind/scalar.ts';
import { cheapest, type HashJoin, type Plan } from './plan.ts';
import type { Planner } from './planner.ts';

/** With up to this many tables, each is tried as the first; with more, the smallest is taken. */
const MAX_TRIED_STARTS = 6;

/** One side of a join, with the conditions that concern it alone. */
class Input {
  /** The columns of other inputs that it reads. */
  readonly lateral: readonly Attribute[];
  private ownPlan: Plan | undefined;

  constructor(
    private readonly planner: Planner,
    readonly relation: Relation,
    readonly predicates: readonly Scalar[],
    siblings: readonly Attribute[],
  ) {
    this.lateral = outerAttributes(relation).filter((attribute) => siblings.includes(attribute));
    planner.need(this.lateral);
  }

  get plan(): Plan {
    return (this.ownPlan ??= this.planWith([]));
  }

  planWith(conditions: readonly Scalar[]): Plan {
    return this.planner.plan(this.relation, { predicates: [...this.predicates, ...conditions] });
  }
}

/** A condition, with the inputs whose columns it reads. */
interface Link {
  readonly condition: Scalar;
  readonly inputs: readonly Input[];
}

export function planJoin(
  planner: Planner,
  relation: RelationOf<'join'>,
  predicates: readonly Scalar[],
): Plan {
  if (relation.type !== 'inner') return planOuterJoin(planner, relation, predicates);
  const relations: Relation[] = [];
  const conditions = [...predicates];
  const flatten = (part: Relation): void => {
    if (part.kind !== 'join' || part.type !== 'inner') return void relations.push(part);
    flatten(part.left);
    flatten(part.right);
    for (const condition of conjunctsOf(part.condition)) conditions.push(condition);
  };
  flatten(relation);
  planner.need(conditions.flatMap(attributesOf));
  return planInnerJoin(planner, relations, conditions, relation.ordered ?? false);
}

function planInnerJoin(
  planner: Planner,
  relations: readonly Relation[],
  conditions: readonly Scalar[],
  ordered: boolean,
): Plan {
  const allColumns = relations.flatMap(({ columns }) => columns);
  const readers = conditions.map((condition) =>
    relations.filter((each) => reads(condition, each.columns)),
  );
  // A condition that reads no table is tested with the first, unless it may change from row to row.
  const ownerOf = (at: number): Relation | undefined => {
    const read = readers[at]!;
    if (read.length > 0) return read.length === 1 ? read[0] : undefined;
    return isVolatile(conditions[at]!) ? undefined : relations[0];
  };
  const inputs = relations.map((relation) => {
    const own = conditions.filter((_, at) => ownerOf(at) === relation);
    return new Input(planner, relation, own, allColumns);
  });
  const links = conditions.flatMap((condition, at): Link[] => {
    if (ownerOf(at)) return [];
    const read = inputs.filter(({ relation }) => readers[at]!.includes(relation));
    return [{ condition, inputs: read.length > 0 ? read : inputs }];
  });

  let starts = ordered ? inputs.slice(0, 1) : inputs.filter(({ lateral }) => lateral.length === 0);
  if (starts.length > MAX_TRIED_STARTS) starts = [cheapest(starts, ({ plan }) => plan.rows)];
  const plans = starts.map((start) => joinFrom(planner, start, inputs, links, ordered));
  return cheapest(plans, ({ cost }) => cost);
}

/** Adds, again and again, the input that is cheapest to join, avoiding cross products. */
function joinFrom(
  planner: Planner,
  start: Input,
  inputs: readonly Input[],
  links: readonly Link[],
  ordered: boolean,
): Plan {
  const joined = new Set([start]);
  let { plan } = start;
  while (joined.size < inputs.length) {
    const ready = inputs
      .filter((input) => !joined.has(input) && input.lateral.every((a) => plan.columns.includes(a)))
      .map((input) => ({
        input,
        conditions: links
          .filter((link) => link.inputs.includes(input))
          .filter((link) => link.inputs.every((other) => other === input || joined.has(other)))
          .map(({ condition }) => condition),
      }));
    const linked = ready.filter(({ conditions }) => conditions.length > 0);
    const choices = ordered ? ready.slice(0, 1) : linked.length > 0 ? linked : ready;
    const steps = choices.map(({ input, conditions }) => ({
      input,
      plan: joinStep(planner, 'inner', plan, input, conditions, !ordered),
    }));
    const best = cheapest(steps, (step) => step.plan.cost + step.plan.rows * ROW_COST);
    joined.add(best.input);
    plan = best.plan;
  }
  return plan;
}

function planOuterJoin(
  planner: Planner,
  relation: RelationOf<'join'>,
  predicates: readonly Scalar[],
): Plan {
  const { type, left, right } = relation;
  const conditions = conjunctsOf(relation.condition);
  const isOnlyAbout = (scalar: Scalar, other: Relation): boolean =>
    type === 'left' && !reads(scalar, other.columns) && !isVolatile(scalar);

  const forRight = conditions.filter((condition) => isOnlyAbout(condition, left));
  const forLeft = predicates.filter((predicate) => isOnlyAbout(predicate, right));
  const input = new Input(planner, right, forRight, left.columns);
  const joining = conditions.filter((condition) => !forRight.includes(condition));
  const plan = joinStep(
    planner,
    type,
    planner.plan(left, { predicates: forLeft }),
    input,
    joining,
    false,
  );
  return planner.filtered(
    plan,
    predicates.filter((predicate) => !forLeft.includes(predicate)),
  );
}

function joinStep(
  planner: Planner,
  type: JoinRelation['type'],
  left: Plan,
  input: Input,
  conditions: readonly Scalar[],
  maySwap: boolean,
): Plan {
  const right = input.plan;
  const columns = [...left.columns, ...right.columns];
  const matches =
    left.rows * right.rows * planner.estimator.selectivity(logic('and', conditions), columns);
  const rows = Math.max(matches, type === 'inner' ? 1 : left.rows);
  const candidates: Plan[] = [];

  if (input.lateral.length === 0) {
    const [probe, build] = maySwap && right.rows > left.rows ? [right, left] : [left, right];
    candidates.push(hashJoin(planner, type, probe, build, conditions, rows));
  }
  const mayUseIndex = input.relation.kind === 'table' && conditions.length > 0;
  if (type !== 'full' && (mayUseIndex || input.lateral.length > 0)) {
    const inner = input.planWith(conditions);
    const cost = left.cost + Math.max(left.rows, 1) * inner.cost;
    const joinedColumns = [...left.columns, ...inner.columns];
    candidates.push({
      kind: 'nestedLoop',
      type,
      left,
      right: inner,
      columns: joinedColumns,
      rows,
      cost,
    });
  }
  return cheapest(candidates, ({ cost }) => cost);
}

function hashJoin(
  { binder, estimator }: Planner,
  type: JoinRelation['type'],
  left: Plan,
  right: Plan,
  conditions: readonly Scalar[],
  rows: number,
): Plan {
  const keyOf = (condition: Scalar): HashJoin['keys'][number] | undefined => {
    if (condition.kind !== 'compare' || condition.operator !== '=' || isVolatile(condition))
      return undefined;
    const [a, b] = condition.args as [Scalar, Scalar];
    if (!binder.context.definition(a.type).hashKey) return undefined;
    if (!reads(a, right.columns) && !reads(b, left.columns)) return { left: a, right: b };
    return !reads(b, right.columns) && !reads(a, left.columns) ? { left: b, right: a } : undefined;
  };
  const keys = conditions.flatMap((condition) => keyOf(condition) ?? []);
  const others = conditions.filter((condition) => !keyOf(condition));
  const residual = others.length > 0 ? logic('and', others) : undefined;

  const pairs = keys.length > 0 ? rows : left.rows * right.rows;
  const testCost = ROW_COST + (residual ? estimator.costPerRow(residual) : 0);
  const cost = left.cost + right.cost + (left.rows + 2 * right.rows) * ROW_COST + pairs * testCost;
  const columns = [...left.columns, ...right.columns];
  return { kind: 'hashJoin', type, left, right, keys, residual, columns, rows, cost };
}

function reads(scalar: Scalar, columns: readonly Attribute[]): boolean {
  return attributesOf(scalar).some((attribute) => columns.includes(attribute));
}
