/** Rows and their descriptors. Columns count from 0. */
import { MI_ERROR, MI_NORMAL_VALUE, MI_NULL_VALUE, MI_OK, type mi_boolean } from './constants.ts';
import type { MI_CONNECTION, MI_DATUM, MI_ROW, MI_ROW_DESC, Ref } from './handles.ts';
import { miBoolean, unwrap, type DescribedRow } from './internal/descriptors.ts';
import { storageSize } from '../types/type-codes.ts';

/**
 * Reads a column into `value`, and its size in bytes into `length`.
 * Returns `MI_NORMAL_VALUE`, `MI_NULL_VALUE`, or `MI_ERROR` if there is no such column.
 */
export function mi_value(
  row: MI_ROW,
  column: number,
  value: Ref<MI_DATUM>,
  length?: Ref<MI_DATUM> | null,
): number {
  const { descriptor, values } = unwrap('MI_ROW', row);
  const described = descriptor.columns[column];
  if (!described) return MI_ERROR;
  const stored = values[column] ?? null;
  const datum = stored === null ? null : described.marshal.toModule(stored);
  value.value = datum;
  if (length) {
    const varies = typeof datum === 'string' || datum instanceof Uint8Array;
    length.value = varies
      ? Buffer.byteLength(datum)
      : datum === null
        ? 0
        : storageSize(described.type);
  }
  return datum === null ? MI_NULL_VALUE : MI_NORMAL_VALUE;
}

export function mi_value_by_name(
  row: MI_ROW,
  name: string,
  value: Ref<MI_DATUM>,
  length?: Ref<MI_DATUM> | null,
): number {
  return mi_value(row, mi_column_id(mi_get_row_desc(row), name), value, length);
}

/** A column is NULL if its value is `null` or its entry in `isNull` is set. */
export function mi_row_create(
  _connection: MI_CONNECTION | null,
  rowDescriptor: MI_ROW_DESC,
  values: readonly MI_DATUM[],
  isNull?: readonly (mi_boolean | boolean)[] | null,
): MI_ROW {
  const descriptor = unwrap('MI_ROW_DESC', rowDescriptor);
  const { columns } = descriptor;
  if (values.length !== columns.length) {
    throw new RangeError(`The row has ${columns.length} columns, but got ${values.length} values`);
  }
  const row: DescribedRow = {
    handle: 'MI_ROW',
    descriptor,
    values: columns.map(({ marshal }, at) =>
      isNull?.[at] || values[at] === null ? null : marshal.fromModule(values[at]),
    ),
  };
  return row;
}

/** Rows are garbage-collected; this is here so that ported code need not change. */
export function mi_row_free(row: MI_ROW): number {
  unwrap('MI_ROW', row);
  return MI_OK;
}

export function mi_get_row_desc(row: MI_ROW): MI_ROW_DESC {
  return unwrap('MI_ROW', row).descriptor;
}

export function mi_column_count(descriptor: MI_ROW_DESC): number {
  return unwrap('MI_ROW_DESC', descriptor).columns.length;
}

/** `MI_ERROR` if there is no such column. */
export function mi_column_id(descriptor: MI_ROW_DESC, name: string): number {
  return unwrap('MI_ROW_DESC', descriptor).columns.findIndex((column) => column.name === name);
}

export function mi_column_name(descriptor: MI_ROW_DESC, column: number): string | null {
  return unwrap('MI_ROW_DESC', descriptor).columns[column]?.name ?? null;
}

export function mi_column_nullable(descriptor: MI_ROW_DESC, column: number): number {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? miBoolean(described.nullable) : MI_ERROR;
}
