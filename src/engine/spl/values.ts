/** Lists of values, as in LET and RETURN, where one call or subquery may supply several. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { bindCallTarget, resultRow } from '../bind/calls.ts';
import { coerce } from '../bind/casts.ts';
import { bindRow } from '../bind/composites.ts';
import { bindExpression } from '../bind/expressions.ts';
import type { Scalar } from '../bind/scalar.ts';
import type { Scope } from '../bind/scope.ts';
import { bindRowQuery } from '../bind/subqueries.ts';
import { converter, requireValueCount } from './targets.ts';

/** The type that the value at a position must become. */
export type WantedType = (position: number, given: SqlType) => SqlType;

/** Whether the number of values is known before the expressions are bound. */
export function hasFixedCount(expressions: readonly Expression[]): boolean {
  return expressions.every(({ kind }) => kind !== 'call' && kind !== 'subquery');
}

/** A ROW of `count` values. */
export function bindValues(
  scope: Scope,
  expressions: readonly Expression[],
  count: number,
  wanted: WantedType,
): Scalar {
  const fit = (value: Scalar, position: number): Scalar =>
    coerce(scope, value, wanted(position, value.type), 'assignment');
  if (expressions.length === count) {
    return bindRow(expressions.map((expression, at) => fit(bindExpression(scope, expression), at)));
  }

  const groups = expressions.map((expression) => bindGroup(scope, expression));
  const given = groups.flatMap(({ type }) => fieldTypes(type));
  requireValueCount(given.length, count);
  const types = given.map((type, at) => wanted(at, type));
  const converters = given.map((type, at) => converter(scope.context, type, types[at]!));
  const widths = groups.map(({ type }) => fieldTypes(type).length);
  return {
    kind: 'call',
    name: 'values',
    style: 'function',
    args: groups,
    type: { kind: 'row', fields: types.map((type) => ({ name: '', type })) },
    handlesNulls: true,
    volatility: 'stable',
    apply: (...rows) =>
      rows
        .flatMap((row, at) => (row as Row | null) ?? new Array<Value>(widths[at]!).fill(null))
        .map((value, at) => converters[at]!(value)),
  };
}

/** All that one expression supplies, as a ROW. */
function bindGroup(scope: Scope, expression: Expression): Scalar {
  if (expression.kind === 'subquery') return bindRowQuery(scope, expression.query);
  if (expression.kind !== 'call') return bindRow([bindExpression(scope, expression)]);
  const target = bindCallTarget(scope, expression, 'function');
  return 'kind' in target ? bindRow([target]) : resultRow(scope.context, target);
}

export function fieldTypes(row: SqlType): SqlType[] {
  return row.kind === 'row' ? row.fields.map(({ type }) => type) : [];
}
