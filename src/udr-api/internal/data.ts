/** What the functions that hand a single value to a module have in common. */
import type { SqlType } from '../../types/sql-type.ts';
import { isCollection } from '../../types/sql-type.ts';
import { storageSize } from '../../types/type-codes.ts';
import type { Value } from '../../types/value.ts';
import { MI_COLLECTION_VALUE, MI_NORMAL_VALUE, MI_NULL_VALUE, MI_ROW_VALUE } from '../constants.ts';
import type { MI_DATUM, Ref } from '../handles.ts';
import type { Marshal } from './marshal.ts';

/** Fills the cells, and returns the kind of the value. */
export function deliver(
  stored: Value,
  marshal: Marshal,
  value: Ref<MI_DATUM>,
  length: Ref<MI_DATUM> | null | undefined,
): number {
  const datum = stored === null ? null : marshal.toModule(stored);
  value.value = datum;
  if (length) length.value = lengthOf(datum, marshal.type);
  if (datum === null) return MI_NULL_VALUE;
  const type = underlying(marshal.type);
  if (type.kind === 'row') return MI_ROW_VALUE;
  return isCollection(type) ? MI_COLLECTION_VALUE : MI_NORMAL_VALUE;
}

/** The type under all distinct types. */
export function underlying(type: SqlType): SqlType {
  return type.kind === 'distinct' ? underlying(type.source) : type;
}

function lengthOf(datum: MI_DATUM, type: SqlType): number {
  if (datum === null) return 0;
  const varies = typeof datum === 'string' || datum instanceof Uint8Array;
  return varies ? Buffer.byteLength(datum) : storageSize(type);
}
