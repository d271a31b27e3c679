import type { ComparisonOperator, Quantified } from '../../parser/ast/expressions.ts';
import type { Query } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { BOOLEAN, type CollectionType, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { typedLike } from './casts.ts';
import { comparedWith, comparison } from './comparisons.ts';
import { bindRow, collectionBuilder } from './composites.ts';
import { bindExpression } from './expressions.ts';
import { firstRepeated } from './lookup.ts';
import { bindQuery } from './query.ts';
import { outerAttributes, type Relation } from './relation.ts';
import { column, type Attribute, type Scalar, type SubqueryUse } from './scalar.ts';
import type { Scope } from './scope.ts';

export function bindValueQuery(scope: Scope, query: Query): Scalar {
  return valueOf(scope, bindQuery(scope, query));
}

/** A query of several columns, as one ROW value. */
export function bindRowQuery(scope: Scope, query: Query): Scalar {
  const relation = bindQuery(scope, query);
  const value = bindRow(relation.columns.map(column));
  return valueOf(scope, scope.binder.project(relation, [{ name: 'row', value }]));
}

export function bindExists(scope: Scope, query: Query): Scalar {
  return subquery(scope, bindQuery(scope, query), { kind: 'exists' }, BOOLEAN);
}

export function bindQuantified(scope: Scope, expression: Quantified): Scalar {
  const { operand, operator, quantifier, query } = expression;
  return quantified(
    scope,
    bindExpression(scope, operand),
    operator,
    quantifier,
    bindQuery(scope, query),
  );
}

export function quantified(
  scope: Scope,
  left: Scalar,
  operator: ComparisonOperator,
  kind: 'any' | 'all',
  relation: Relation,
): Scalar {
  const candidate = onlyColumn(relation);
  const typed =
    left.type.kind === 'null'
      ? typedLike(scope, left, candidate.type)
      : comparedWith(left, candidate.type);
  const operand = scope.binder.attribute('operand', typed.type);
  const test = comparison(scope, operator, column(operand), column(candidate));
  return subquery(scope, relation, { kind, operator, test, operand, candidate }, BOOLEAN, typed);
}

export function bindCollectionQuery(scope: Scope, query: Query, item: boolean): Scalar {
  const relation = bindQuery(scope, query);
  const fields = relation.columns.map(({ name, type }) => ({ name, type }));
  const repeated = firstRepeated(fields, ({ name }) => name);
  if (repeated) {
    const message = `Two columns of the collection's query are named ${repeated.name}. Give one an alias.`;
    throw new SqlError(Errors.badFieldName, message);
  }
  const element: SqlType = item ? onlyColumn(relation).type : { kind: 'row', fields };
  const type: CollectionType = { kind: 'multiset', element };
  const collect = collectionBuilder(scope.context, type);
  const build = (rows: Value[][]): Value => collect(item ? rows.map(([value]) => value!) : rows);
  return subquery(scope, relation, { kind: 'collect', build }, type);
}

function valueOf(scope: Scope, relation: Relation): Scalar {
  return subquery(scope, relation, { kind: 'value' }, onlyColumn(relation).type);
}

function subquery(
  { binder }: Scope,
  relation: Relation,
  use: SubqueryUse,
  type: SqlType,
  ...operands: Scalar[]
): Scalar {
  binder.hasSubqueries = true;
  const outer = outerAttributes(relation);
  return {
    kind: 'subquery',
    relation,
    outer,
    use,
    type,
    args: [...outer.map(column), ...operands],
  };
}

function onlyColumn({ columns }: Relation): Attribute {
  if (columns.length === 1) return columns[0]!;
  const message = `This subquery must select one column, but it selects ${columns.length}.`;
  throw new SqlError(Errors.subqueryColumns, message);
}
