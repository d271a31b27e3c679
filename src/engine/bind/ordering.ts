import type { Expression } from '../../parser/ast/expressions.ts';
import type { OrderItem } from '../../parser/ast/queries.ts';
import { Errors, type Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { requireComparable } from './grouping.ts';
import type { SortKey } from './relation.ts';
import type { Scalar } from './scalar.ts';

/** TEXT sorts as a string does, though Informix would refuse it. */
export function requireOrdered(type: SqlType, clause: string, forCollections: Condition): void {
  if (type.kind !== 'text') requireComparable(type, clause, forCollections);
}

/** NULL is the lowest value unless the item says otherwise. */
export function sortKey(
  value: Scalar,
  { descending, nulls }: Omit<OrderItem, 'expression'>,
): SortKey {
  requireOrdered(value.type, 'ORDER BY', Errors.collectionInOrderBy);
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
