/** What a module can learn about a SQL type. An id and a descriptor know the same here. */
import { isCollection, userTypeId, type SqlType } from '../types/sql-type.ts';
import { typeFamily, typeSql } from '../types/type-names.ts';
import type { mi_boolean } from './constants.ts';
import type { MI_CONNECTION, MI_TYPE_DESC, MI_TYPEID } from './handles.ts';
import { underlying } from './internal/data.ts';
import { miBoolean, unwrap } from './internal/descriptors.ts';
import { host } from './internal/host.ts';
import {
  lengthOf,
  precisionOf,
  qualifierOf,
  scaleOf,
  typeDescriptor,
  typeId,
} from './internal/type-facts.ts';

const idType = (id: MI_TYPEID): SqlType => unwrap('MI_TYPEID', id).type;
const describedType = (type: MI_TYPE_DESC): SqlType => unwrap('MI_TYPE_DESC', type).type;

const BY_VALUE = ['boolean', 'smallint', 'integer', 'date'];

/** Takes a type as SQL writes it, such as `LIST(INTEGER NOT NULL)`; `null` if there is none. */
export function mi_typestring_to_id(
  _connection: MI_CONNECTION | null,
  text: string,
): MI_TYPEID | null {
  const type = host().sql.typeNamed(text);
  return type ? typeId(type) : null;
}

/** As `mi_typestring_to_id`, but gives a descriptor. */
export function mi_typestring_to_typedesc(
  connection: MI_CONNECTION | null,
  text: string,
): MI_TYPE_DESC | null {
  const id = mi_typestring_to_id(connection, text);
  return id && mi_type_typedesc(connection, id);
}

/** In C these two take an `mi_lvarchar`, which is a string here as well. */
export const mi_typename_to_id = mi_typestring_to_id;
/** As `mi_typename_to_id`, but gives a descriptor. */
export const mi_typename_to_typedesc = mi_typestring_to_typedesc;

/** The descriptor of the type that an id stands for. */
export function mi_type_typedesc(_connection: MI_CONNECTION | null, id: MI_TYPEID): MI_TYPE_DESC {
  return typeDescriptor(idType(id));
}

/** The id of the type that a descriptor describes. */
export function mi_typedesc_typeid(type: MI_TYPE_DESC): MI_TYPEID {
  return typeId(describedType(type));
}

/** Sizes do not count: CHAR(1) and CHAR(9) have one id. */
export function mi_typeid_equals(left: MI_TYPEID, right: MI_TYPEID): mi_boolean {
  return miBoolean(typeFamily(idType(left)) === typeFamily(idType(right)));
}

/** Neither made by a CREATE statement, nor a row or a collection. */
export function mi_typeid_is_builtin(id: MI_TYPEID): mi_boolean {
  return miBoolean(userTypeId(idType(id)) === undefined && !mi_typeid_is_complex(id));
}

/** A row or a collection. */
export function mi_typeid_is_complex(id: MI_TYPEID): mi_boolean {
  return mi_typeid_is_row(id) || mi_typeid_is_collection(id);
}

/** Whether it is a SET, a MULTISET or a LIST. */
export function mi_typeid_is_collection(id: MI_TYPEID): mi_boolean {
  return miBoolean(isCollection(idType(id)));
}

/** Whether it is a row type, named or not. */
export function mi_typeid_is_row(id: MI_TYPEID): mi_boolean {
  return miBoolean(idType(id).kind === 'row');
}

/** Whether it is a LIST. */
export function mi_typeid_is_list(id: MI_TYPEID): mi_boolean {
  return miBoolean(idType(id).kind === 'list');
}

/** Whether it is a SET. */
export function mi_typeid_is_set(id: MI_TYPEID): mi_boolean {
  return miBoolean(idType(id).kind === 'set');
}

/** Whether it is a MULTISET. */
export function mi_typeid_is_multiset(id: MI_TYPEID): mi_boolean {
  return miBoolean(idType(id).kind === 'multiset');
}

/** Whether CREATE DISTINCT TYPE made it. */
export function mi_typeid_is_distinct(id: MI_TYPEID): mi_boolean {
  return miBoolean(idType(id).kind === 'distinct');
}

/** In lower case and without sizes, such as `varchar`. */
export function mi_type_typename(type: MI_TYPE_DESC): string {
  return typeFamily(describedType(type));
}

/** The owner, a dot and the name. */
export function mi_type_full_name(type: MI_TYPE_DESC): string {
  return `${mi_type_owner(type)}.${mi_type_typename(type)}`;
}

/** The type with its sizes and fields, such as `VARCHAR(20)`, to be written into a statement. */
export function typeText(type: MI_TYPE_DESC): string {
  return typeSql(describedType(type));
}

/** The user who owns the type. */
export function mi_type_owner(type: MI_TYPE_DESC): string {
  return host().sql.userType(describedType(type))?.owner ?? 'informix';
}

/** The boundary, in bytes, that the type's values are aligned to. */
export function mi_type_align(type: MI_TYPE_DESC): number {
  const source = underlying(describedType(type));
  if (source.kind === 'opaque') return host().sql.userType(source)!.alignment;
  if (source.kind === 'float' || source.kind === 'bigint') return 8;
  if (source.kind === 'smallint') return 2;
  return source.kind === 'boolean' || source.kind === 'char' ? 1 : 4;
}

/** Whether C would pass it by value. */
export function mi_type_byvalue(type: MI_TYPE_DESC): mi_boolean {
  const source = underlying(describedType(type));
  return miBoolean(host().sql.userType(source)?.byValue ?? BY_VALUE.includes(source.kind));
}

/** In bytes; the most that a value can have, if that varies. */
export function mi_type_length(type: MI_TYPE_DESC): number {
  return lengthOf(describedType(type));
}

/** The most bytes that a value of the type may have. */
export const mi_type_maxlength = mi_type_length;

/** The digits of a DECIMAL or MONEY, the length of a string, the qualifier of a time; else 0. */
export function mi_type_precision(type: MI_TYPE_DESC): number {
  return precisionOf(describedType(type));
}

/** The digits after the point of a DECIMAL or MONEY, 255 if it floats; else 0. */
export function mi_type_scale(type: MI_TYPE_DESC): number {
  return scaleOf(describedType(type));
}

/** Of a DATETIME or an INTERVAL, encoded as in `syscolumns.collength`; else 0. */
export function mi_type_qualifier(type: MI_TYPE_DESC): number {
  return qualifierOf(describedType(type));
}

/** `null` unless the type is a collection. */
export function mi_type_element_typedesc(type: MI_TYPE_DESC): MI_TYPE_DESC | null {
  const source = underlying(describedType(type));
  return isCollection(source) ? typeDescriptor(source.element) : null;
}

/** `null` unless the type is a distinct type. */
export function mi_get_type_source_type(type: MI_TYPE_DESC): MI_TYPE_DESC | null {
  const described = describedType(type);
  return described.kind === 'distinct' ? typeDescriptor(described.source) : null;
}
