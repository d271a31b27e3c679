/** A parameterized type, `box(row_type)`, that holds one row; and routines that take any types. */
import * as api from 'scabbard-db/udr-api';
import type {
  CallDescription,
  MI_COLLECTION,
  MI_FPARAM,
  MI_ROW,
  MI_TYPE_DESC,
} from 'scabbard-db/udr-api';

const argumentOf = (fp: MI_FPARAM): MI_TYPE_DESC =>
  api.mi_type_typedesc(null, api.mi_fp_argtype(fp, 0));
const resultOf = (fp: MI_FPARAM): MI_TYPE_DESC =>
  api.mi_type_typedesc(null, api.mi_fp_rettype(fp, 0));
const codecOf = (box: MI_TYPE_DESC): api.ValueCodec => api.valueCodec(api.typeArgument(box)!);

export function boxIn(text: string, fp: MI_FPARAM): Uint8Array {
  const codec = codecOf(resultOf(fp));
  return codec.encode(codec.parse(text));
}

export function boxOut(bytes: Uint8Array, fp: MI_FPARAM): string {
  const codec = codecOf(argumentOf(fp));
  return codec.print(codec.decode(bytes));
}

export function retype(bytes: Uint8Array, fp: MI_FPARAM): Uint8Array {
  const [from, to] = [argumentOf(fp), resultOf(fp)];
  const cast = api.valueCast(api.typeArgument(from)!, api.typeArgument(to)!);
  return codecOf(to).encode(cast(codecOf(from).decode(bytes)));
}

export function checkArgument(_: null, fp: MI_FPARAM): void {
  if (!api.isSelfContained(api.typeArgument(argumentOf(fp))!))
    throw api.sqlError('It does not fit in a box.');
}

export function unbox(bytes: Uint8Array, fp: MI_FPARAM): api.MI_DATUM {
  return codecOf(argumentOf(fp)).decode(bytes);
}
unbox.resultType = ({ argumentTypes }: CallDescription): MI_TYPE_DESC | null =>
  api.typeArgument(argumentTypes[0]!);

export function sizes(row: MI_ROW, collection: MI_COLLECTION): string {
  return `${api.valuesOf(row).length} fields, ${api.elementsOf(collection).length} elements`;
}

/** The first key of a table, in a row whose type only the table's name tells. */
export function firstKey(table: string): api.MI_DATUM[] | null {
  return (
    api.queryRow(`SELECT FIRST 1 ${keyOf(table).name} FROM ${api.quoteName(table)} ORDER BY 1`) ??
    null
  );
}
firstKey.resultType = ({ constants: [table] }: CallDescription): string | undefined =>
  typeof table === 'string' ? `ROW(${keyOf(table).name} ${keyOf(table).type})` : undefined;

function keyOf(table: string): { name: string; type: string } {
  const { columns, primaryKey } = api.describeTable(table)!;
  const type = api.typeText(api.mi_column_typedesc(columns, primaryKey[0]!)!);
  return { name: api.mi_column_name(columns, primaryKey[0]!)!, type };
}
