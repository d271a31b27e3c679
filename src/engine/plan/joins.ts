/** Chooses the order of joins, greedily. */
import { ROW_COST } from '../../access-methods/cost-units.ts';
import { declineHint } from '../bind/hints.ts';
import type { Relation, RelationOf } from '../bind/relation.ts';
import { attributesOf, conjunctsOf, isVolatile, type Scalar } from '../bind/scalar.ts';
import { Input, joinStep, reads, type Joined } from './join-methods.ts';
import { withoutIdlePadding } from './outer-joins.ts';
import { cheapest, type Plan } from './plan.ts';
import type { Planner } from './planner.ts';

/** This many of the smallest inputs are each tried as the first. */
const MAX_TRIED_STARTS = 6;
/** With more inputs than this, only the very smallest is. */
const MAX_INPUTS_FOR_TRYING = 16;

/** A condition, with the inputs whose columns it reads. */
interface Link {
  readonly condition: Scalar;
  readonly inputs: readonly Input[];
}

export function planJoin(
  planner: Planner,
  written: RelationOf<'join'>,
  predicates: readonly Scalar[],
): Plan {
  const relation = withoutIdlePadding(written, predicates);
  const { plan, unmet } =
    relation.type === 'inner'
      ? planInnerJoin(planner, relation, predicates)
      : planOuterJoin(planner, relation, predicates);
  for (const { directive } of unmet) {
    declineHint(planner.binder, directive, 'the table cannot be joined in that way');
  }
  return plan;
}

/** The inputs of a tree of inner joins, which may be joined in any order, and its conditions. */
function flattened(
  relation: Relation,
  above: readonly Scalar[],
): { relations: Relation[]; conditions: Scalar[] } {
  const part = relation.kind === 'join' ? withoutIdlePadding(relation, above) : relation;
  if (part.kind !== 'join' || part.type !== 'inner') return { relations: [part], conditions: [] };
  const own = conjunctsOf(part.condition);
  const sides = [part.left, part.right].map((side) => flattened(side, [...above, ...own]));
  return {
    relations: sides.flatMap(({ relations }) => relations),
    conditions: [...sides.flatMap(({ conditions }) => conditions), ...own],
  };
}

function planInnerJoin(
  planner: Planner,
  tree: RelationOf<'join'>,
  predicates: readonly Scalar[],
): Joined {
  const { relations, conditions: written } = flattened(tree, predicates);
  const conditions = [...written, ...predicates];
  planner.need(conditions.flatMap(attributesOf));
  const readers = conditions.map((condition) =>
    relations.filter((each) => reads(condition, each.columns)),
  );
  // A condition that reads no table is tested with the first, unless it may change from row to row.
  const owners = readers.map((read, at) => {
    if (read.length > 0) return read.length === 1 ? read[0] : undefined;
    return isVolatile(conditions[at]!) ? undefined : relations[0];
  });
  const inputs = relations.map((relation) => {
    const own = conditions.filter((_, at) => owners[at] === relation);
    return new Input(planner, relation, own, tree.columns);
  });
  const links = conditions.flatMap((condition, at): Link[] => {
    if (owners[at]) return [];
    const read = inputs.filter(({ relation }) => readers[at]!.includes(relation));
    return [{ condition, inputs: read.length > 0 ? read : inputs }];
  });

  const ordered = tree.ordered ?? false;
  const starts = ordered ? inputs.slice(0, 1) : promisingStarts(inputs);
  const results = starts.map((start) => joinFrom(planner, start, inputs, links, ordered));
  const fewestUnmet = Math.min(...results.map(({ unmet }) => unmet.length));
  const obedient = results.filter(({ unmet }) => unmet.length === fewestUnmet);
  return cheapest(obedient, ({ plan }) => plan.cost);
}

function promisingStarts(inputs: readonly Input[]): Input[] {
  const possible = inputs.filter(({ lateral }) => lateral.length === 0);
  if (possible.length <= MAX_TRIED_STARTS) return possible;
  // A hint says how a table is joined to others, so that table should not come first.
  const isHinted = ({ relation }: Input): number => Number(relation.joinHint !== undefined);
  return possible
    .sort((a, b) => isHinted(a) - isHinted(b) || a.plan.rows - b.plan.rows)
    .slice(0, inputs.length > MAX_INPUTS_FOR_TRYING ? 1 : MAX_TRIED_STARTS);
}

/** Adds, again and again, the input that is cheapest to join, avoiding cross products. */
function joinFrom(
  planner: Planner,
  start: Input,
  inputs: readonly Input[],
  links: readonly Link[],
  ordered: boolean,
): Joined {
  const waiting = new Map(
    inputs
      .filter((input) => input !== start)
      .map((input) => [input, links.filter((link) => link.inputs.includes(input))]),
  );
  let joined = start.alone();
  while (waiting.size > 0) {
    const ready = [...waiting]
      .filter(([input]) => input.lateral.every((read) => joined.plan.columns.includes(read)))
      .map(([input, own]) => ({
        input,
        conditions: own
          .filter((link) => link.inputs.every((other) => other === input || !waiting.has(other)))
          .map(({ condition }) => condition),
      }));
    const linked = ready.filter(({ conditions }) => conditions.length > 0);
    const choices = ordered ? ready.slice(0, 1) : linked.length > 0 ? linked : ready;
    const steps = choices.map(({ input, conditions }) => ({
      input,
      result: joinStep(planner, 'inner', joined, input, conditions, !ordered),
    }));
    const best = cheapest(steps, ({ result: { plan } }) => plan.cost + plan.rows * ROW_COST);
    waiting.delete(best.input);
    joined = best.result;
  }
  return joined;
}

function planOuterJoin(
  planner: Planner,
  relation: RelationOf<'join'>,
  predicates: readonly Scalar[],
): Joined {
  const { type, left, right } = relation;
  const conditions = conjunctsOf(relation.condition);
  const isOnlyAbout = (scalar: Scalar, other: Relation): boolean =>
    type === 'left' && !reads(scalar, other.columns) && !isVolatile(scalar);

  const forRight = conditions.filter((condition) => isOnlyAbout(condition, left));
  const forLeft = predicates.filter((predicate) => isOnlyAbout(predicate, right));
  const optional = new Input(planner, right, forRight, left.columns);
  const kept = new Input(planner, left, forLeft, []);
  const joining = conditions.filter((condition) => !forRight.includes(condition));
  const joined = joinStep(planner, type, kept.alone(), optional, joining, false);
  const remaining = predicates.filter((predicate) => !forLeft.includes(predicate));
  return { ...joined, plan: planner.filtered(joined.plan, remaining) };
}
