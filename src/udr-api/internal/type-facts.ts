/** What type ids, descriptors, columns, parameters and MI_FPARAM all tell about a type. */
import { Errors } from '../../types/conditions.ts';
import { YEAR_TO_FRACTION } from '../../types/families/time/qualifiers.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isDecimal, isString, type SqlType } from '../../types/sql-type.ts';
import { storageSize, typeLength } from '../../types/type-codes.ts';
import { unbounded } from '../../types/type-names.ts';
import type { MI_TYPE_DESC, MI_TYPEID } from '../handles.ts';
import { underlying } from './data.ts';
import { host } from './host.ts';

export function typeId(type: SqlType): MI_TYPEID {
  const id = { handle: 'MI_TYPEID', type } as const;
  return id;
}

export function typeDescriptor(type: SqlType): MI_TYPE_DESC {
  const descriptor = { handle: 'MI_TYPE_DESC', type } as const;
  return descriptor;
}

/** With `widened`, a name without sizes, such as `char`, stands for any size and not the default. */
export function requireType(text: string, widened = false): SqlType {
  const type = host().sql.typeNamed(text);
  if (!type) throw new SqlError(Errors.typeNotFound, `There is no type ${text}.`);
  if (!widened || /[(\s]/.test(text.trim())) return type;
  return type.kind === 'datetime' ? YEAR_TO_FRACTION : unbounded(type);
}

/** In bytes; the most that a value can have, if that varies. */
export function lengthOf(type: SqlType): number {
  const source = underlying(type);
  if (!isString(source)) return storageSize(source);
  return source.length ?? typeLength(source);
}

/** The digits of a DECIMAL or MONEY, the length of a string, the qualifier of a time; else 0. */
export function precisionOf(type: SqlType): number {
  const source = underlying(type);
  if (isDecimal(source)) return source.precision;
  return isString(source) ? lengthOf(source) : qualifierOf(source);
}

/** The digits after the point of a DECIMAL or MONEY, 255 if it floats; else 0. */
export function scaleOf(type: SqlType): number {
  const source = underlying(type);
  return isDecimal(source) ? typeLength(source) & 0xff : 0;
}

/** As `syscolumns.collength` encodes it; 0 for what is neither DATETIME nor INTERVAL. */
export function qualifierOf(type: SqlType): number {
  const source = underlying(type);
  return source.kind === 'datetime' || source.kind === 'interval' ? typeLength(source) : 0;
}
