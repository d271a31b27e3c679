/** Names, types and clauses as SQL that can be read back. */
import type { CatalogObject } from '../../catalog/objects.ts';
import type { StorageClauses } from '../../parser/ast/schema.ts';
import { quote } from '../../types/families/quoting.ts';
import { isCollection, type Field, type SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';

/** A statement without its semicolon. One that was stored as text says how it has to be read. */
export type ScriptStatement = string | { readonly sql: string; readonly delimited: boolean };

const PLAIN_NAME = /^[a-z_][a-z\d_$]*$/;
/** Words that would start something else where a name is expected. */
const KEYWORDS = new Set(
  'check constraint default distinct foreign from if not null primary select table unique where'.split(
    ' ',
  ),
);
/** A comma that starts another parameter, or could. Either way the parameters join to the same text. */
const BETWEEN_PARAMETERS = /,(?=[a-z_][a-z\d_]{0,17}(?:=|,|$))/;

export function spell(name: string): string {
  return PLAIN_NAME.test(name) && !KEYWORDS.has(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

export function ownerPrefix(owner: string): string {
  return `${PLAIN_NAME.test(owner) ? `"${owner}"` : quote(owner)}.`;
}

export function owned({ owner, name }: Pick<CatalogObject, 'owner' | 'name'>): string {
  return ownerPrefix(owner) + spell(name);
}

export function list(names: readonly string[]): string {
  return `(${names.map(spell).join(', ')})`;
}

/** Whether double quotes stand around more than owners. */
export function needsDelimident(sql: string): boolean {
  return sql.replace(/"[a-z_][a-z\d_$]*"\.|'[^']*'|("[^"]*")/g, '$1').includes('"');
}

export function spellType(type: SqlType): string {
  if (type.kind === 'opaque' && type.argument)
    return `${spell(type.name)}(${spellType(type.argument)})`;
  if ('name' in type && type.name !== undefined) return spell(type.name);
  if (isCollection(type)) return `${type.kind}(${spellType(type.element)} not null)`;
  if (type.kind === 'row') return `row(${type.fields.map(spellField).join(', ')})`;
  return typeName(type).toLowerCase();
}

export function spellField({ name, type, notNull }: Field): string {
  return `${spell(name)} ${spellType(type)}${notNull ? ' not null' : ''}`;
}

export function usingClause(method: CatalogObject, parameters: string | null): string {
  const settings = parameters?.split(BETWEEN_PARAMETERS).map((setting) => {
    const equals = setting.indexOf('=');
    if (equals < 0) return spell(setting);
    return `${spell(setting.slice(0, equals))} = ${quote(setting.slice(equals + 1))}`;
  });
  return words('using', spell(method.name), settings && `(${settings.join(', ')})`);
}

/** ALTER TABLE has noted these, and only it takes them. */
export function isAlteration(clause: string): boolean {
  return /^(add|drop)\b/i.test(clause);
}

export function storageClauses(storage: StorageClauses): string {
  const { space, extentSize, nextSize, lockMode, other = [] } = storage;
  return words(
    ...other.filter((clause) => !isAlteration(clause)),
    space !== undefined && `in ${PLAIN_NAME.test(space) ? space : quote(space)}`,
    extentSize !== undefined && `extent size ${extentSize}`,
    nextSize !== undefined && `next size ${nextSize}`,
    lockMode && `lock mode ${lockMode}`,
  );
}

type Part = string | false | undefined;

/** Joins the parts that are there with blanks. */
export function words(...parts: Part[]): string {
  return parts.filter(Boolean).join(' ');
}

/** The parts that are there, in parentheses. */
export function options(...parts: Part[]): string {
  return `(${parts.filter(Boolean).join(', ')})`;
}

export function setting(name: string, value: string | number | undefined): Part {
  return value !== undefined && `${name} = ${value}`;
}
