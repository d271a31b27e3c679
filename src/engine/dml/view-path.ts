/** How the rows of a view come from those of the table beneath it. */
import type { Table, TriggerEvent, View } from '../../catalog/objects.ts';
import type { Binder } from '../bind/binder.ts';
import type { Relation } from '../bind/relation.ts';
import { column, localsSetBy, logic, rewrite, type Scalar } from '../bind/scalar.ts';
import { hasTrigger } from '../triggers/firing.ts';

/** All of its expressions read the columns of `source`. */
export interface ViewPath {
  /** What takes the changes: a table, or a view that has an INSTEAD OF trigger. */
  readonly base: Table | View;
  readonly source: Relation;
  /** The views on the way to the base, outermost first. */
  readonly views: readonly View[];
  /** One for each column of the view. */
  readonly values: readonly Scalar[];
  /** What a row must meet to be seen through the view. */
  readonly conditions: readonly Scalar[];
  /** What it must meet to be written, by the CHECK OPTION of views on the way; innermost first. */
  readonly checks: readonly { readonly view: View; readonly condition: Scalar }[];
}

/** `undefined` unless each row of the relation is one row of one base. */
export function pathToBase(
  binder: Binder,
  relation: Relation,
  events: readonly TriggerEvent[],
): ViewPath | undefined {
  const view = binder.views.get(relation);
  if (view && events.some((event) => hasTrigger(binder.context, view, event))) {
    return startingAt(view, relation);
  }
  const below = stepDown(binder, relation, events);
  const path = below && view ? { ...below, views: [view, ...below.views] } : below;
  if (!path || !view?.checkOption) return path;
  return { ...path, checks: [...path.checks, { view, condition: logic('and', path.conditions) }] };
}

function stepDown(
  binder: Binder,
  relation: Relation,
  events: readonly TriggerEvent[],
): ViewPath | undefined {
  if (relation.kind === 'table') return startingAt(relation.table, relation);
  if (relation.kind !== 'filter' && relation.kind !== 'project' && relation.kind !== 'sort') {
    return undefined;
  }
  // What a view sees by way of statement-local variables cannot be said in its table's columns.
  if (relation.kind === 'filter' && localsSetBy([relation.condition]).length > 0) return undefined;
  const { input } = relation;
  const path = pathToBase(binder, input, events);
  if (!path || relation.kind === 'sort') return path;
  const overSource = (scalar: Scalar): Scalar =>
    rewrite(scalar, (part) =>
      part.kind === 'column' ? path.values[input.columns.indexOf(part.attribute)] : undefined,
    );
  return relation.kind === 'filter'
    ? { ...path, conditions: [...path.conditions, overSource(relation.condition)] }
    : { ...path, values: relation.expressions.map(overSource) };
}

function startingAt(base: Table | View, source: Relation): ViewPath {
  return {
    base,
    source,
    views: [],
    values: source.columns.map(column),
    conditions: [],
    checks: [],
  };
}
