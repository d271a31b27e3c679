/** How types are named and told apart. */
import {
  DECIMAL,
  isCollection,
  isDecimal,
  isString,
  STRING,
  userTypeId,
  type DatetimeType,
  type Field,
  type IntervalType,
  type SqlType,
} from './sql-type.ts';

/** The type as SQL spells it, for a message. */
export function typeName(type: SqlType): string {
  return spelt(type, (name) => name);
}

/** The same for a statement that is read with DELIMIDENT, where no name may pass for SQL. */
export function typeSql(type: SqlType): string {
  return spelt(type, nameSql);
}

export function nameSql(name: string): string {
  const isPlain = /^(?:[\p{L}_][\p{L}\d_$]*)?$/u.test(name) && name === name.toLowerCase();
  return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
}

function spelt(type: SqlType, spell: (name: string) => string): string {
  const fieldName = (field: Field): string =>
    `${spell(field.name)} ${spelt(field.type, spell)}`.trimStart();
  if (type.kind === 'opaque' && type.argument)
    return `${spell(type.name)}(${spelt(type.argument, spell)})`;
  if ('name' in type && type.name !== undefined) return spell(type.name);
  const keyword = type.kind.toUpperCase();
  if (isDecimal(type)) return keyword + sizes(type.precision, type.scale);
  if (isString(type)) return keyword + sizes(type.length, type.reserve || null);
  if (isCollection(type)) return `${keyword}(${spelt(type.element, spell)} NOT NULL)`;
  if (type.kind === 'row') return `ROW(${type.fields.map(fieldName).join(', ')})`;
  if (type.kind === 'datetime' || type.kind === 'interval') return `${keyword} ${qualifier(type)}`;
  return keyword;
}

function sizes(first: number | null, second: number | null): string {
  if (first === null) return '';
  return second === null ? `(${first})` : `(${first},${second})`;
}

function qualifier(type: DatetimeType | IntervalType): string {
  const hasPrecision = type.kind === 'interval' && type.first !== 'fraction';
  const first = hasPrecision ? `${type.first}(${type.precision})` : type.first;
  const last = type.last === 'fraction' ? `fraction(${type.scale})` : type.last;
  return `${first} to ${last}`.toUpperCase();
}

/** Whether two types are the same in everything, sizes and field names included. */
export function sameType(a: SqlType, b: SqlType): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || userTypeId(a) !== userTypeId(b)) return false;
  if (a.kind === 'opaque' && b.kind === 'opaque') return a.argument?.id === b.argument?.id;
  if (userTypeId(a) !== undefined) return true;
  if (isCollection(a) && isCollection(b)) return sameType(a.element, b.element);
  if (a.kind === 'row' && b.kind === 'row') return sameFields(a.fields, b.fields);
  return typeName(a) === typeName(b);
}

function sameFields(a: readonly Field[], b: readonly Field[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, type }, index) => name === b[index]!.name && sameType(type, b[index]!.type))
  );
}

/** The identity of a type without its sizes. Routine signatures and casts are keyed by it. */
export function typeFamily(type: SqlType): string {
  if ('name' in type && type.name !== undefined) return type.name;
  if (isCollection(type)) return `${type.kind}(${typeFamily(type.element)})`;
  if (type.kind !== 'row') return type.kind;
  return `row(${type.fields.map((field) => typeFamily(field.type)).join(',')})`;
}

/** The type without its limit on length or digits. MONEY stays MONEY, and so keeps its `$`. */
export function unbounded(type: SqlType): SqlType {
  if (isString(type)) return STRING;
  return isDecimal(type) ? { ...DECIMAL, kind: type.kind } : type;
}
