/** Beside a number, a quoted number counts as one: `NVL(n, '0')` is not text, as `NVL(n, 'none')` is. */
import { numberLiteral } from '../../types/literals.ts';
import { isNumeric, isString, type SqlType } from '../../types/sql-type.ts';
import type { Scalar } from './scalar.ts';

const QUOTED_NUMBER = /^ *[+-]?((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?) *$/i;

/** One of the things that are to have one type, with the expressions that make it if known. */
export interface Alternative {
  readonly type: SqlType;
  readonly values: readonly Scalar[] | undefined;
}

/** The types that are to be unified. */
export function typesMeeting(alternatives: readonly Alternative[]): SqlType[] {
  const types = alternatives.map(({ type }) => type);
  if (!types.some(isNumeric)) return types;
  const read = alternatives.flatMap(({ type, values }) =>
    isString(type) && values ? values.map(typeAsNumber) : type,
  );
  return read.some(isString) ? types : read;
}

function typeAsNumber(value: Scalar): SqlType {
  if (value.kind !== 'constant' || typeof value.value !== 'string') return value.type;
  const digits = QUOTED_NUMBER.exec(value.value)?.[1];
  return digits === undefined ? value.type : numberLiteral(digits).type;
}
