/** Finds the objects that names in a statement refer to. An owner is not a namespace. */
import {
  isTemporary,
  type Relation,
  type Sequence,
  type Synonym,
  type Table,
} from '../../catalog/objects.ts';
import { packageOf } from '../../catalog/package-ids.ts';
import { levelOf } from '../../catalog/privileges.ts';
import { isSysadminTable, SYSADMIN, SYSADMIN_TABLES } from '../../catalog/sysadmin.ts';
import { SYSDUAL } from '../../catalog/system/tables.ts';
import type { FieldDefinition, ObjectName, TypeName } from '../../parser/ast/names.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Field, SqlType } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import {
  catalogRelation,
  isPostgresRelation,
  postgresRelationWithId,
  qualifiedRelation,
} from '../postgres/catalog/index.ts';
import type { Context } from '../session/context.ts';
import { belongsToServer } from '../sysadmin/database.ts';
import { withArgument } from './type-arguments.ts';

export class OtherDatabaseError extends SqlError {}

/** The name within the current database. */
export function localName(context: Context, { name, database, offset }: ObjectName): string {
  if (database === undefined || database === context.databaseName) return name;
  const message = `Reaching ${name} in another database, ${database}, is not supported.`;
  throw new OtherDatabaseError(Errors.notSupported, message, { offset });
}

/** What a name stands for, without following a synonym. */
export function relationNamed(context: Context, name: ObjectName): Relation | undefined {
  if (name.database === 'sysmaster' && name.name === SYSDUAL.name) return SYSDUAL;
  if ((name.database ?? context.databaseName) === SYSADMIN) {
    const table = SYSADMIN_TABLES.find((each) => each.name === name.name);
    if (table) return table;
  }
  const namesakes = context.catalog.relations.allNamed(localName(context, name));
  const isPrivate = (each: Relation): boolean => each.kind === 'synonym' && each.private;
  // A caller must not redirect the statements that run with another's rights.
  const { lender, creator } = context.authority;
  const isLent = lender !== undefined && levelOf(context.catalog, context.user) !== 'dba';
  const user = isLent ? lender : context.user;
  return (
    namesakes.find((each) => isTemporary(each) && (!isLent || each.owner === creator)) ??
    namesakes.find((each) => isPrivate(each) && each.owner === (name.owner ?? user)) ??
    namesakes.find((each) => packageOf(each.id) !== undefined && each.owner === name.owner) ??
    namesakes.find((each) => !isPrivate(each) && !isTemporary(each)) ??
    namesakes.find(isTemporary)
  );
}

function resolve(context: Context, name: ObjectName): Exclude<Relation, Synonym> | undefined {
  const relation =
    qualifiedRelation(context, name) ??
    relationNamed(context, name) ??
    catalogRelation(context, name);
  if (relation?.kind !== 'synonym') return relation;
  const { target } = relation;
  if (typeof target !== 'number') return resolve(context, { ...target, offset: name.offset });
  return relationWithId(context, target);
}

/** For the ids that synonyms and views keep, which are never those of synonyms. */
export function relationWithId(context: Context, id: number): Exclude<Relation, Synonym> {
  if (isPostgresRelation({ id })) return postgresRelationWithId(context, id);
  const { catalog } = context;
  const shared = [SYSDUAL, ...SYSADMIN_TABLES].find((each) => each.id === id);
  return shared ?? (catalog.relations.get(id) as Exclude<Relation, Synonym>);
}

export function findRelation(context: Context, name: ObjectName): Exclude<Relation, Synonym> {
  const relation = resolve(context, name);
  if (relation) return relation;
  if (context.packages.provide(context.catalog.relations, name.name))
    return findRelation(context, name);
  throw new SqlError(Errors.tableNotFound, `There is no table ${name.name}.`, name);
}

/** For a statement that changes a definition, which the scheduler's tables do not allow. */
export function findOwnRelation(context: Context, name: ObjectName): Exclude<Relation, Synonym> {
  const relation = findRelation(context, name);
  if (isSysadminTable(relation)) throw belongsToServer(relation);
  return relation;
}

/** A relation that stores rows. */
export function findTable(context: Context, name: ObjectName): Table {
  const relation = findOwnRelation(context, name);
  if (relation.kind === 'table') return relation;
  const message = `${name.name} is a ${kindName(relation)} and cannot be changed.`;
  throw new SqlError(Errors.readOnlyTable, message, name);
}

export function findSequence(context: Context, name: ObjectName): Sequence {
  const relation = resolve(context, name);
  if (relation?.kind === 'sequence') return relation;
  throw new SqlError(Errors.sequenceNotFound, `There is no sequence ${name.name}.`, name);
}

export function kindName({ kind }: Relation): string {
  return kind === 'system' ? 'system table' : kind;
}

export function columnPosition(
  relation: Pick<Relation, 'name' | 'columns'>,
  name: string,
  offset?: number,
): number {
  const position = relation.columns.findIndex((column) => column.name === name);
  if (position >= 0) return position;
  const message = `Table ${relation.name} has no column ${name}.`;
  throw new SqlError(Errors.columnNotFound, message, { offset });
}

/** The positions of a list of columns, none of which may be named twice. */
export function columnPositions(
  relation: Pick<Relation, 'name' | 'columns'>,
  names: readonly string[] | undefined,
): number[] {
  if (!names) return relation.columns.map((_, position) => position);
  requireDistinctNames(names);
  return names.map((name) => columnPosition(relation, name));
}

/** The first item whose name an earlier one has. */
export function firstRepeated<T>(items: readonly T[], nameOf: (item: T) => string): T | undefined {
  const names = items.map(nameOf);
  return items.find((_, at) => names.indexOf(names[at]!) < at);
}

export function requireDistinctNames(names: readonly string[]): void {
  const repeated = firstRepeated(names, (name) => name);
  if (repeated === undefined) return;
  throw new SqlError(Errors.columnExists, `Column ${repeated} is named more than once.`);
}

/** What users of PostgreSQL clients tend to write. */
const FOREIGN_TYPES = new Map([
  ['timestamp', 'DATETIME YEAR TO SECOND'],
  ['time', 'DATETIME HOUR TO SECOND'],
  ['bool', 'BOOLEAN'],
  ['bytea', 'BYTE'],
]);

export function resolveType(context: Context, written: TypeName): SqlType {
  switch (written.kind) {
    case 'builtin':
      return written.type;
    case 'named': {
      const { name } = written;
      const { types } = context.catalog;
      if (!types.named(localName(context, name))) context.packages.provide(types, name.name);
      const found = types.named(name.name);
      if (found && written.argument) return withArgument(context, found.type, written.argument);
      if (found) return found.type;
      if (name.name === 'blob' || name.name === 'clob') return { kind: name.name };
      const equivalent = FOREIGN_TYPES.get(name.name);
      const hint = equivalent ? ` Informix writes it ${equivalent}.` : '';
      throw new SqlError(Errors.typeNotFound, `There is no type ${name.name}.${hint}`, name);
    }
    case 'row':
      return { kind: 'row', fields: resolveFields(context, written.fields) };
    case 'like': {
      const relation = findRelation(context, written.table);
      return relation.columns[columnPosition(relation, written.column)]!.type;
    }
    default:
      return { kind: written.kind, element: memberType(context, written.element) };
  }
}

export function resolveFields(
  context: Context,
  definitions: readonly FieldDefinition[],
  inherited: readonly Field[] = [],
): Field[] {
  const fields = [...inherited];
  for (const { name, type, notNull } of definitions) {
    if (fields.some((field) => field.name === name)) {
      throw new SqlError(Errors.badFieldName, `A row type cannot have two fields named ${name}.`);
    }
    fields.push({ name, type: memberType(context, type), ...(notNull && { notNull }) });
  }
  return fields;
}

const SIMPLE_LARGE_OBJECT_MEMBER = condition(-9931, '42804');

function memberType(context: Context, written: TypeName): SqlType {
  const type = resolveType(context, written);
  const isSerial = written.kind === 'builtin' && written.serialStart !== undefined;
  if (!isSerial && type.kind !== 'text' && type.kind !== 'byte') return type;
  const message = `A row or collection cannot hold ${isSerial ? 'a serial type' : typeName(type)}.`;
  throw new SqlError(isSerial ? Errors.unsuitableValue : SIMPLE_LARGE_OBJECT_MEMBER, message);
}
