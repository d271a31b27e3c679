/** Short ways to the descriptors of types. */
import {
  mi_column_count,
  mi_column_name,
  mi_column_nullable,
  mi_column_typedesc,
  mi_fp_argtype,
  mi_fp_rettype,
  mi_get_row_desc,
  mi_get_type_source_type,
  mi_rowdesc_typeid,
  mi_type_typedesc,
  mi_typestring_to_typedesc,
  type MI_FPARAM,
  type MI_ROW,
  type MI_ROW_DESC,
  type MI_TYPE_DESC,
} from '../../udr-api/index.ts';
import { refuse } from './refuse.ts';

export const STAMP_TYPE = 'DATETIME YEAR TO FRACTION(5)';

export interface Column {
  readonly name: string;
  readonly type: MI_TYPE_DESC;
  readonly notNull: boolean;
}

export function columnsOf(row: MI_ROW_DESC): Column[] {
  return Array.from({ length: mi_column_count(row) }, (_, at) => ({
    name: mi_column_name(row, at)!,
    type: mi_column_typedesc(row, at)!,
    notNull: !mi_column_nullable(row, at),
  }));
}

export function typeNamed(text: string): MI_TYPE_DESC {
  return mi_typestring_to_typedesc(null, text) ?? refuse(`There is no type ${text}.`);
}

/** The type under all distinct types. */
export function sourceOf(type: MI_TYPE_DESC): MI_TYPE_DESC {
  const source = mi_get_type_source_type(type);
  return source ? sourceOf(source) : type;
}

export function typeOfRow(row: MI_ROW): MI_TYPE_DESC {
  return mi_type_typedesc(null, mi_rowdesc_typeid(mi_get_row_desc(row)));
}

export function argumentType(fp: MI_FPARAM, position: number): MI_TYPE_DESC {
  return mi_type_typedesc(null, mi_fp_argtype(fp, position)!);
}

export function resultType(fp: MI_FPARAM): MI_TYPE_DESC {
  return mi_type_typedesc(null, mi_fp_rettype(fp, 0)!);
}
