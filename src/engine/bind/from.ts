/** The FROM clause with its joins, and WHERE, which Informix's OUTER makes a part of them. */
import type { Join, Select, TableReference } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { requireWhole } from '../privileges/relations.ts';
import { comparison } from './comparisons.ts';
import { coalesce } from './conditionals.ts';
import { bindCondition } from './expressions.ts';
import { Hints } from './hints.ts';
import { bindWhere } from './locals.ts';
import { filter, join, ONE_EMPTY_ROW, outerAttributes, type Relation } from './relation.ts';
import { attributesOf, localsSetBy, logic, type Attribute, type Scalar } from './scalar.ts';
import {
  childScope,
  combine,
  NO_NAMES,
  offers,
  unqualifiedColumn,
  type NamedValue,
  type Namespace,
  type Scope,
} from './scope.ts';
import { bindSource, type BoundSource } from './sources.ts';

/** A comma-separated list of tables, with the OUTER lists that hang on it. */
interface TableList {
  readonly inner: readonly Relation[];
  readonly outer: readonly TableList[];
  readonly names: Namespace;
}

export function bindFrom(
  outer: Scope,
  { from, where, directives }: Pick<Select, 'from' | 'where' | 'directives'>,
): { relation: Relation; scope: Scope } {
  const hints = new Hints(outer.binder, directives, from.length > 1 || from[0]?.kind === 'join');
  const list = bindList(outer, from, NO_NAMES, hints);
  hints.reportUnused();
  const { scope, terms } = bindWhere(childScope(outer, list.names), where);
  const locals = localsSetBy(terms);
  const usesLocals = (term: Scalar): boolean =>
    localsSetBy([term]).length > 0 || attributesOf(term).some((read) => locals.includes(read));
  if (list.outer.some((each) => terms.some((term) => reads(term, each) && usesLocals(term)))) {
    throw notSupported('A statement-local variable in a condition on an OUTER table');
  }
  const { relation, remaining } = assemble(list, terms, hints.ordered);
  return { relation: filter(relation, conjunction(remaining)), scope };
}

function bindList(
  scope: Scope,
  references: readonly TableReference[],
  before: Namespace,
  hints: Hints,
): TableList {
  const inner: Relation[] = [];
  const outer: TableList[] = [];
  let names = NO_NAMES;
  for (const reference of references) {
    const preceding = combine(before, names);
    const bound =
      reference.kind === 'outer'
        ? bindList(scope, reference.tables, preceding, hints)
        : bindReference(scope, reference, preceding, hints);
    if ('relation' in bound) inner.push(bound.relation);
    else outer.push(bound);
    names = combine(names, bound.names);
  }
  if (inner.length === 0 && outer.length > 0) {
    throw new SqlError(
      Errors.syntax,
      'An OUTER table needs a table without OUTER to be joined to.',
    );
  }
  const isOuter = (read: Attribute): boolean => outer.some((each) => offers(each.names, read));
  if (outer.length > 0 && inner.flatMap(outerAttributes).some(isOuter)) {
    throw notSupported('Reading an OUTER table from a later table that is not OUTER');
  }
  return { inner, outer, names };
}

/** A WHERE term that reads an OUTER table belongs to that table's join, and removes no other row. */
function assemble(
  list: TableList,
  conditions: readonly Scalar[],
  ordered: boolean,
): { relation: Relation; remaining: readonly Scalar[] } {
  const claimed = new Map<TableList, Scalar[]>(list.outer.map((each) => [each, []]));
  const remaining: Scalar[] = [];
  for (const condition of conditions) {
    const owner = list.outer.findLast((each) => reads(condition, each));
    (owner ? claimed.get(owner)! : remaining).push(condition);
  }
  const [first = ONE_EMPTY_ROW, ...others] = list.inner;
  let relation = others.reduce(
    (left, right) => ({ ...join('inner', left, right), ordered }),
    first,
  );
  for (const [each, own] of claimed) {
    const right = assemble(each, own, ordered);
    relation = join('left', relation, right.relation, conjunction(right.remaining));
  }
  return { relation, remaining };
}

function reads(condition: Scalar, { names }: TableList): boolean {
  return attributesOf(condition).some((attribute) => offers(names, attribute));
}

function conjunction(conditions: readonly Scalar[]): Scalar | undefined {
  return conditions.length > 0 ? logic('and', conditions) : undefined;
}

/** `before` is what stands to the left, which LATERAL and TABLE(...) can read. */
export function bindReference(
  scope: Scope,
  reference: TableReference,
  before: Namespace,
  hints: Hints,
): BoundSource {
  if (reference.kind === 'outer') throw notSupported('OUTER inside a JOIN');
  if (reference.kind === 'join') return bindJoin(scope, reference, before, hints);
  const { relation, names } = bindSource(scope, reference, before, hints);
  const joinHint = hints.joinOf(names.sources[0]?.alias);
  return { relation: joinHint ? { ...relation, joinHint } : relation, names };
}

function bindJoin(outer: Scope, written: Join, before: Namespace, hints: Hints): BoundSource {
  const { type, on, using } = written;
  const left = bindReference(outer, written.left, before, hints);
  const right = bindReference(outer, written.right, combine(before, left.names), hints);
  const isLateral = outerAttributes(right.relation).some((a) => left.relation.columns.includes(a));
  if (isLateral && (type === 'right' || type === 'full')) {
    throw notSupported(`A ${type.toUpperCase()} JOIN whose right side reads its left side`);
  }

  let names = combine(left.names, right.names);
  let condition = on && bindCondition(childScope(childScope(outer, before), names), on);
  if (using) ({ names, condition } = joinUsing(outer, written, left.names, right.names));

  const relation =
    type === 'right'
      ? join('left', right.relation, left.relation, condition)
      : join(type, left.relation, right.relation, condition);
  return { relation: { ...relation, ordered: hints.ordered }, names };
}

function joinUsing(
  scope: Scope,
  { type, using }: Join,
  left: Namespace,
  right: Namespace,
): { names: Namespace; condition: Scalar } {
  const inBoth = ({ name }: NamedValue): boolean =>
    right.visible.some((each) => each.name === name);
  if (using === 'natural') [left, right].forEach(requireWhole);
  const shared = using === 'natural' ? left.visible.filter(inBoth).map(({ name }) => name) : using!;
  const pairs = shared.map((name) => {
    const [a, b] = [unqualifiedColumn(left, name), unqualifiedColumn(right, name)];
    if (a && b) return { name, a, b };
    throw new SqlError(Errors.columnNotFound, `Both sides of the join need a column ${name}.`);
  });
  const merged = pairs.map(({ name, a, b }) => ({
    name,
    value: type === 'full' ? coalesce(scope, [a, b]) : type === 'right' ? b : a,
  }));
  const { sources, visible } = combine(left, right);
  return {
    names: {
      sources,
      visible: [...merged, ...visible.filter(({ name }) => !shared.includes(name))],
    },
    condition: logic(
      'and',
      pairs.map(({ a, b }) => comparison(scope, '=', a, b)),
    ),
  };
}
