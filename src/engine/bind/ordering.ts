import type { Expression } from '../../parser/ast/expressions.ts';
import type { OrderItem } from '../../parser/ast/queries.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { requireComparable } from './grouping.ts';
import type { SortKey } from './relation.ts';
import type { Scalar } from './scalar.ts';

/** NULL is the lowest value unless the item says otherwise. */
export function sortKey(
  value: Scalar,
  { descending, nulls }: Omit<OrderItem, 'expression'>,
): SortKey {
  requireComparable(value.type, 'ORDER BY', Errors.collectionInOrderBy);
  return { value, descending, nullsFirst: nulls ? nulls === 'first' : !descending };
}

/** The column, from 0, that a bare number in ORDER BY or GROUP BY stands for. */
export function outputPosition(
  expression: Expression,
  width: number,
  clause: string,
): number | undefined {
  if (expression.kind !== 'number' || !/^\d+$/.test(expression.text)) return undefined;
  const number = Number(expression.text);
  if (number >= 1 && number <= width) return number - 1;
  const message = `${clause} ${number} names no column: the select list has ${width}.`;
  throw new SqlError(Errors.sortKeyNotSelected, message);
}
