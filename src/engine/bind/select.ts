/** One SELECT, in the order of its meaning: FROM, WHERE, GROUP BY, HAVING, windows, ORDER BY. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { OrderItem, Select, SelectItem } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { postgresHeading, withSetsInFrom } from '../postgres/select-list.ts';
import { requireWhole } from '../privileges/relations.ts';
import type { Context } from '../session/context.ts';
import { representation } from './casts.ts';
import { fieldAt } from './composites.ts';
import { bindCondition, bindValue } from './expressions.ts';
import { bindFrom } from './from.ts';
import { AggregateCollector, groupBy, isAggregate, requireComparable } from './grouping.ts';
import { outputPosition, sortKey } from './ordering.ts';
import { filter, type Relation } from './relation.ts';
import { attributesOf, column, rewrite, sameScalar, type Scalar } from './scalar.ts';
import {
  lookupName,
  namespaceOf,
  unqualifiedColumn,
  type NamedValue,
  type Scope,
} from './scope.ts';
import { WindowCollector } from './windows.ts';

export function bindSelect(outer: Scope, written: Select, orderBy: readonly OrderItem[]): Relation {
  const { binder } = outer;
  const select = withSetsInFrom(outer.context, written);
  const from = bindFrom(outer, select);
  const aggregates = new AggregateCollector(binder);
  const windows = new WindowCollector(binder);
  const scope: Scope = { ...from.scope, aggregates, windows };

  const items = select.items.flatMap((item) => bindItem(scope, item));
  const keys = select.groupBy.map((key) => bindGroupKey(from.scope, key, items, aggregates));
  const having = select.having && bindCondition(havingScope(scope, items, keys), select.having);
  for (const early of having ? [...keys, having] : keys) windows.requireUnused(early);
  const order = orderBy.map((item) => bindSortValue(scope, item.expression, items));

  let { relation } = from;
  let lift = (scalar: Scalar): Scalar => scalar;
  if (keys.length > 0 || having || aggregates.calls.length > 0) {
    ({ relation, lift } = groupBy(binder, relation, keys, aggregates));
    relation = filter(relation, having && lift(having));
  }
  relation = windows.over(relation, lift);
  const outputs = items.map(({ name, value }) => ({ name, value: lift(value) }));
  const sortValues = order.map(lift);
  return select.distinct
    ? distinctResult(scope, relation, outputs, sortValues, orderBy)
    : plainResult(scope, relation, outputs, sortValues, orderBy);
}

/** Sort values that are not selected ride along as further columns, which are dropped at the end. */
function plainResult(
  { binder }: Scope,
  input: Relation,
  outputs: readonly NamedValue[],
  sortValues: readonly Scalar[],
  orderBy: readonly OrderItem[],
): Relation {
  const carried = [...outputs];
  const positions = sortValues.map((value) => {
    const position = carried.findIndex((output) => sameScalar(output.value, value));
    return position >= 0 ? position : carried.push({ name: nameOf(value), value }) - 1;
  });
  const projected = binder.project(input, carried);
  const { columns } = projected;
  // A cast that changes no value may still change the order, so each key keeps its own type.
  const keys = sortValues.map(({ type }, at) => ({ ...column(columns[positions[at]!]!), type }));
  const sorted = sortedBy(projected, keys, orderBy);
  if (carried.length === outputs.length) return sorted;
  return binder.project(
    sorted,
    outputs.map(({ name }, at) => ({ name, value: column(columns[at]!) })),
  );
}

function distinctResult(
  { binder }: Scope,
  input: Relation,
  outputs: readonly NamedValue[],
  sortValues: readonly Scalar[],
  orderBy: readonly OrderItem[],
): Relation {
  const projected = binder.project(input, outputs);
  const { columns } = projected;
  for (const { type } of columns) requireComparable(type, 'DISTINCT', Errors.collectionInDistinct);
  const selected = (part: Scalar): Scalar | undefined => {
    const position = outputs.findIndex(({ value }) => sameScalar(value, part));
    if (position >= 0) return column(columns[position]!);
    if (part.kind !== 'column' || !input.columns.includes(part.attribute)) return undefined;
    const message = `With DISTINCT, ORDER BY can use only what is selected, and ${part.attribute.name} is not.`;
    throw new SqlError(Errors.sortKeyNotSelected, message);
  };
  const values = sortValues.map((value) => rewrite(value, selected));
  return sortedBy({ kind: 'distinct', input: projected, columns }, values, orderBy);
}

function sortedBy(
  input: Relation,
  values: readonly Scalar[],
  orderBy: readonly OrderItem[],
): Relation {
  if (values.length === 0) return input;
  const keys = values.map((value, at) => sortKey(value, orderBy[at]!));
  return { kind: 'sort', input, keys, columns: input.columns };
}

export function bindItem(scope: Scope, item: SelectItem): readonly NamedValue[] {
  if (item.kind === 'expression') {
    const value = bindValue(scope, item.expression);
    const name = item.alias ?? postgresHeading(scope, item.expression);
    return [{ name: name ?? headingOf(scope.context, item.expression), value }];
  }
  const { path, offset } = item;
  if (path.length === 0 && scope.sources.length > 0) return requireWhole(scope);
  const source = scope.sources.find(({ alias }) => alias !== undefined && alias === path.at(-1));
  if (source) return requireWhole(namespaceOf(source));

  const found = path.length > 0 ? lookupName(scope, path, offset) : undefined;
  const type = found?.length === path.length ? representation(found.value.type) : undefined;
  if (found && type?.kind === 'row') {
    return type.fields.map(({ name }, at) => ({ name, value: fieldAt(found.value, at) }));
  }
  const message = `${[...path, '*'].join('.')} names no table of the FROM clause.`;
  throw new SqlError(Errors.tableNotFound, message, { offset });
}

/** What Informix calls a column that has no alias. */
function headingOf(context: Context, expression: Expression): string {
  switch (expression.kind) {
    case 'name':
      return expression.path.at(-1)!;
    case 'field':
      return expression.field;
    case 'substring':
      return headingOf(context, expression.operand);
    case 'null':
    case 'boolean':
    case 'number':
    case 'string':
    case 'bytes':
    case 'time':
      return '(constant)';
    case 'call': {
      const { name } = expression.name;
      if (!isAggregate(context, name)) return '(expression)';
      return expression.star ? `(${name}(*))` : `(${name})`;
    }
    default:
      return '(expression)';
  }
}

function nameOf(value: Scalar): string {
  return value.kind === 'column' ? value.attribute.name : '(expression)';
}

/** The select list's aliases, for the names that no column of the FROM clause has. */
function withAliases(scope: Scope, items: readonly NamedValue[]): Scope {
  const aliases = items.filter(({ name }) => !scope.visible.some((each) => each.name === name));
  return { ...scope, visible: [...scope.visible, ...aliases] };
}

/** A column that is not grouped by means nothing in HAVING, so there an alias takes its name. */
function havingScope(scope: Scope, items: readonly NamedValue[], keys: readonly Scalar[]): Scope {
  const grouped = keys.flatMap(attributesOf).map(({ name }) => name);
  const groupAliases = items.filter(({ name }) => !grouped.includes(name));
  return { ...withAliases(scope, items), windows: undefined, groupAliases };
}

function bindGroupKey(
  scope: Scope,
  expression: Expression,
  items: readonly NamedValue[],
  aggregates: AggregateCollector,
): Scalar {
  const position = outputPosition(expression, items.length, 'GROUP BY');
  const key =
    position === undefined
      ? (selectedOverVariable(scope, expression, items) ??
        bindValue(withAliases(scope, items), expression))
      : items[position]!.value;
  if (attributesOf(key).some((attribute) => aggregates.columns.includes(attribute))) {
    throw new SqlError(Errors.misplacedAggregate, 'Rows cannot be grouped by an aggregate.');
  }
  return key;
}

/** Grouping by a routine's variable would group nothing, so a selected column takes its name. */
function selectedOverVariable(
  scope: Scope,
  expression: Expression,
  items: readonly NamedValue[],
): Scalar | undefined {
  const isVariable =
    expression.kind === 'name' && !expression.isColumn && scope.variables?.lookup(expression.path);
  return isVariable ? selectedNamed(expression, items) : undefined;
}

function selectedNamed(expression: Expression, items: readonly NamedValue[]): Scalar | undefined {
  if (expression.kind !== 'name' || expression.path.length > 1) return undefined;
  const visible = items.filter(
    (item, at) =>
      items.findIndex((i) => i.name === item.name && sameScalar(i.value, item.value)) === at,
  );
  return unqualifiedColumn({ sources: [], visible }, expression.path[0]!, expression.offset);
}

/** A bare name means a selected column first, and only then one of the FROM clause. */
function bindSortValue(scope: Scope, expression: Expression, items: readonly NamedValue[]): Scalar {
  const position = outputPosition(expression, items.length, 'ORDER BY');
  if (position !== undefined) return items[position]!.value;
  return selectedNamed(expression, items) ?? bindValue(withAliases(scope, items), expression);
}
