/** Rows and their descriptors. Columns count from 0. */
import { MI_ERROR, MI_OK, type mi_boolean } from './constants.ts';
import type {
  MI_CONNECTION,
  MI_DATUM,
  MI_ROW,
  MI_ROW_DESC,
  MI_TYPE_DESC,
  MI_TYPEID,
  Ref,
  SqlInput,
} from './handles.ts';
import { describeRow, rowTypeOf, toData } from './internal/composites.ts';
import { deliver, underlying } from './internal/data.ts';
import { miBoolean, unwrap, type DescribedRow } from './internal/descriptors.ts';
import { host } from './internal/host.ts';
import { precisionOf, scaleOf, typeDescriptor, typeId } from './internal/type-facts.ts';

/** The columns of a row, in order. To give the server a row, such an array will do. */
export function valuesOf<Values extends readonly unknown[] = MI_DATUM[]>(row: MI_ROW): Values {
  const { descriptor, values } = unwrap('MI_ROW', row);
  return toData(descriptor.columns, values) as readonly unknown[] as Values;
}

/** The columns of a row, by name. To give the server a row, such an object will do. */
export function fieldsOf<Fields = Record<string, MI_DATUM>>(row: MI_ROW): Fields {
  const { columns } = unwrap('MI_ROW', row).descriptor;
  const fields = Object.fromEntries(valuesOf(row).map((datum, at) => [columns[at]!.name, datum]));
  if (Object.keys(fields).length === columns.length) return fields as Fields;
  throw new TypeError('The fields of this row have no names of their own: read it with valuesOf');
}

/**
 * Reads a column into `value`, and its size in bytes into `length`. Returns `MI_NORMAL_VALUE`,
 * `MI_NULL_VALUE`, `MI_ROW_VALUE`, `MI_COLLECTION_VALUE`, or `MI_ERROR` if there is no such column.
 */
export function mi_value(
  row: MI_ROW,
  column: number,
  value: Ref<MI_DATUM>,
  length?: Ref<MI_DATUM> | null,
): number {
  const { descriptor, values } = unwrap('MI_ROW', row);
  const described = descriptor.columns[column];
  return described ? deliver(values[column] ?? null, described.marshal, value, length) : MI_ERROR;
}

/** As `mi_value`, for the column that `mi_column_id` finds. */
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
  values: readonly SqlInput[],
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

/** The names and types of a row's columns. */
export function mi_get_row_desc(row: MI_ROW): MI_ROW_DESC {
  return unwrap('MI_ROW', row).descriptor;
}

/** Describes a row type, for `mi_row_create`; `null` for any other type. */
export function mi_row_desc_create(id: MI_TYPEID): MI_ROW_DESC | null {
  const type = underlying(unwrap('MI_TYPEID', id).type);
  return type.kind === 'row' ? describeRow(type, host()) : null;
}

/** As `mi_row_desc_create`, from a type's descriptor. */
export function mi_get_row_desc_from_type_desc(type: MI_TYPE_DESC): MI_ROW_DESC | null {
  return mi_row_desc_create(typeId(unwrap('MI_TYPE_DESC', type).type));
}

/** Descriptors are garbage-collected too. */
export function mi_row_desc_free(descriptor: MI_ROW_DESC): void {
  unwrap('MI_ROW_DESC', descriptor);
}

/** The type of the rows themselves. */
export function mi_rowdesc_typeid(descriptor: MI_ROW_DESC): MI_TYPEID {
  return typeId(rowTypeOf(unwrap('MI_ROW_DESC', descriptor)));
}

/** How many columns there are. */
export function mi_column_count(descriptor: MI_ROW_DESC): number {
  return unwrap('MI_ROW_DESC', descriptor).columns.length;
}

/** As in SQL, a name may be in any case unless it was quoted. `MI_ERROR` if there is no such column. */
export function mi_column_id(descriptor: MI_ROW_DESC, name: string): number {
  const names = unwrap('MI_ROW_DESC', descriptor).columns.map((column) => column.name);
  return names.indexOf(names.includes(name) ? name : String(name).toLowerCase());
}

/** `null` if there is no such column. */
export function mi_column_name(descriptor: MI_ROW_DESC, column: number): string | null {
  return unwrap('MI_ROW_DESC', descriptor).columns[column]?.name ?? null;
}

/** `MI_TRUE` if the column may be NULL; `MI_ERROR` if there is no such column. */
export function mi_column_nullable(descriptor: MI_ROW_DESC, column: number): number {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? miBoolean(described.nullable) : MI_ERROR;
}

/** `null` if there is no such column. */
export function mi_column_type_id(descriptor: MI_ROW_DESC, column: number): MI_TYPEID | null {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? typeId(described.type) : null;
}

/** As `mi_column_type_id`, but gives a descriptor. */
export function mi_column_typedesc(descriptor: MI_ROW_DESC, column: number): MI_TYPE_DESC | null {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? typeDescriptor(described.type) : null;
}

/** As `mi_type_precision`; `MI_ERROR` if there is no such column. */
export function mi_column_precision(descriptor: MI_ROW_DESC, column: number): number {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? precisionOf(described.type) : MI_ERROR;
}

/** As `mi_type_scale`; `MI_ERROR` if there is no such column. */
export function mi_column_scale(descriptor: MI_ROW_DESC, column: number): number {
  const described = unwrap('MI_ROW_DESC', descriptor).columns[column];
  return described ? scaleOf(described.type) : MI_ERROR;
}
