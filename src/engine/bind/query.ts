/** Whole queries: WITH, set operations, ORDER BY and row limits. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { CommonTable, Query, QueryBody, SetOperation } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { unbounded } from '../../types/type-names.ts';
import { coerce } from './casts.ts';
import { unifiedType } from './comparisons.ts';
import { bindCount, bindExpression } from './expressions.ts';
import { requireComparable } from './grouping.ts';
import { firstRepeated } from './lookup.ts';
import { outputPosition, sortKey } from './ordering.ts';
import { expressionsOf } from './origins.ts';
import { typesMeeting } from './quoted-numbers.ts';
import type { Relation } from './relation.ts';
import { column, type Attribute, type Scalar } from './scalar.ts';
import { childScope, namespaceOf, NO_NAMES, type Scope } from './scope.ts';
import { bindSelect } from './select.ts';

const OPERATOR_NAMES = {
  union: 'UNION',
  unionAll: 'UNION ALL',
  intersect: 'INTERSECT',
  except: 'EXCEPT',
};

export function bindQuery(outer: Scope, query: Query): Relation {
  outer.binder.context.checkCancelled();
  const scope = withCommonTables(outer, query.with);
  const { body, orderBy } = query;
  const input =
    body.kind === 'select'
      ? bindSelect(scope, body, orderBy)
      : sorted(scope, bindBody(scope, body), query);
  return limited(scope, input, query);
}

export function limited(scope: Scope, input: Relation, query: Query): Relation {
  if (!query.skip && !query.first) return input;
  const count = (expression: Expression | undefined): Scalar | undefined =>
    expression && bindCount(scope, expression);
  const { columns } = input;
  return { kind: 'limit', input, columns, skip: count(query.skip), first: count(query.first) };
}

export function withCommonTables(outer: Scope, commonTables: readonly CommonTable[]): Scope {
  const repeated = firstRepeated(commonTables, ({ name }) => name);
  if (repeated) {
    throw new SqlError(Errors.duplicateAlias, `WITH defines ${repeated.name} more than once.`);
  }
  return { ...childScope(outer, NO_NAMES), commonTables };
}

export function bindBody(scope: Scope, body: QueryBody): Relation {
  switch (body.kind) {
    case 'select':
      return bindSelect(scope, body, []);
    case 'nested':
      return bindQuery(scope, body.query);
    case 'setOperation':
      return setOperation(scope, body.operator, ...bindSides(scope, body));
  }
}

/** A bare parameter in one side's select list takes its type from the other side. */
function bindSides(scope: Scope, { left, right }: SetOperation): [Relation, Relation] {
  const startsRight = bareParameters(left).some((index) => index !== undefined);
  const first = bindBody(scope, startsRight ? right : left);
  const other = startsRight ? left : right;
  bareParameters(other).forEach((index, at) => {
    const type = first.columns[at]?.type;
    if (index === undefined || !type || type.kind === 'null') return;
    scope.binder.inferParameter(index, unbounded(type));
  });
  const second = bindBody(scope, other);
  return startsRight ? [second, first] : [first, second];
}

/** For each column, the index of the parameter that it is. */
function bareParameters(body: QueryBody): (number | undefined)[] {
  if (body.kind !== 'select' || body.items.some(({ kind }) => kind === 'star')) return [];
  return body.items.map((item) =>
    item.kind === 'expression' && item.expression.kind === 'parameter'
      ? item.expression.index
      : undefined,
  );
}

export function setOperation(
  scope: Scope,
  operator: SetOperation['operator'],
  left: Relation,
  right: Relation,
): Relation {
  const { binder } = scope;
  const name = OPERATOR_NAMES[operator];
  if (left.columns.length !== right.columns.length) {
    const counts = `${left.columns.length} and ${right.columns.length}`;
    throw new SqlError(Errors.unionWidth, `The two sides of ${name} select ${counts} columns.`);
  }
  const columns = left.columns.map((first, at) => {
    const types = typesMeeting(
      [left, right].map((side) => {
        const attribute = side.columns[at]!;
        return { type: attribute.type, values: expressionsOf(side, attribute) };
      }),
    );
    const type = unifiedType(scope, types, `The two sides of column ${at + 1} of ${name}`);
    if (operator !== 'unionAll') requireComparable(type, name, Errors.complexKey);
    return binder.attribute(first.name, type);
  });
  const input: Relation = {
    kind: 'set',
    operator: operator === 'union' ? 'unionAll' : operator,
    left: converted(scope, left, columns),
    right: converted(scope, right, columns),
    columns,
  };
  return operator === 'unionAll' ? input : { kind: 'distinct', input, columns };
}

/** The relation with its columns converted to the types of `targets`. */
export function converted(
  scope: Scope,
  relation: Relation,
  targets: readonly Attribute[],
): Relation {
  const outputs = targets.map(({ name, type }, at) => ({
    name,
    value: coerce(scope, column(relation.columns[at]!), type, 'implicit'),
  }));
  return scope.binder.project(relation, outputs);
}

/** After a set operation, ORDER BY sees only the columns of the result. */
export function sorted(outer: Scope, input: Relation, { orderBy }: Query): Relation {
  if (orderBy.length === 0) return input;
  const { columns } = input;
  const scope = childScope(outer, namespaceOf({ alias: undefined, columns }));
  const keys = orderBy.map((item) => {
    const position = outputPosition(item.expression, columns.length, 'ORDER BY');
    const value =
      position === undefined ? bindExpression(scope, item.expression) : column(columns[position]!);
    return sortKey(value, item);
  });
  return { kind: 'sort', input, keys, columns };
}
