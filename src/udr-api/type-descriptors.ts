/** What a module can learn about a SQL type. */
import { typeFamily } from '../types/type-names.ts';
import type { Handle, MI_ROW_DESC } from './handles.ts';
import { describeValue, unwrap } from './internal/descriptors.ts';

export type MI_TYPE_DESC = Handle<'MI_TYPE_DESC'>;

const names = new WeakMap<MI_TYPE_DESC, string>();

/** The type of a column, counted from 0; `null` if there is no such column. */
export function mi_column_typedesc(row: MI_ROW_DESC, column: number): MI_TYPE_DESC | null {
  const described = unwrap('MI_ROW_DESC', row).columns[column];
  if (!described) return null;
  const descriptor: MI_TYPE_DESC = { handle: 'MI_TYPE_DESC' };
  names.set(descriptor, typeFamily(described.type));
  return descriptor;
}

/** In lower case and without sizes, such as `varchar`. */
export function mi_type_typename(type: MI_TYPE_DESC): string {
  const name = names.get(type);
  if (name !== undefined) return name;
  throw new TypeError(`Expected an MI_TYPE_DESC, but got ${describeValue(type)}`);
}
