/** Adding and removing constraints. */
import {
  isTemporary,
  isUniqueKey,
  type Constraint,
  type ForeignKey,
  type Table,
} from '../../catalog/objects.ts';
import type { ConstraintDefinition } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isDecimal, isInteger, isString, type SqlType } from '../../types/sql-type.ts';
import { sameType, typeName } from '../../types/type-names.ts';
import { columnPositions, findTable } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { defineCheck } from './checks.ts';
import { indexForConstraint, updateImplicitIndex } from './index-upkeep.ts';
import { enforce } from './enforcement.ts';
import { SchemaErrors } from './schema-errors.ts';

/** The first letter of a generated name. */
const PREFIXES = { notNull: 'n', primary: 'u', unique: 'u', check: 'c', foreign: 'r' };

export function addConstraints(
  context: Context,
  tableId: number,
  definitions: readonly ConstraintDefinition[],
): void {
  for (const definition of foreignKeysLast(definitions)) {
    addConstraint(context, context.catalog.table(tableId), definition);
  }
}

/** Enters the constraints of a new table in the catalog, and leaves it to the caller to `enforce` them. */
export function declareConstraints(
  context: Context,
  tableId: number,
  definitions: readonly ConstraintDefinition[],
): Constraint[] {
  const { catalog } = context;
  return foreignKeysLast(definitions).map((definition) =>
    catalog.constraints.put(defineConstraint(context, catalog.table(tableId), definition)),
  );
}

/** They may refer to a key that is defined along with them. */
function foreignKeysLast(definitions: readonly ConstraintDefinition[]): ConstraintDefinition[] {
  const isForeign = ({ kind }: ConstraintDefinition): number => Number(kind === 'foreign');
  return definitions.toSorted((a, b) => isForeign(a) - isForeign(b));
}

export function addConstraint(
  context: Context,
  table: Table,
  definition: ConstraintDefinition,
): void {
  const constraint = context.catalog.constraints.put(defineConstraint(context, table, definition));
  if (!constraint.disabled) enforce(context, constraint);
}

function defineConstraint(
  context: Context,
  table: Table,
  definition: ConstraintDefinition,
): Constraint {
  const { constraints } = context.catalog;
  const { disabled, unvalidated } = definition;
  const id = constraints.nextId(isTemporary(table));
  const number = `${table.id}_${id}`.replaceAll('-', 't');
  const name = definition.name ?? PREFIXES[definition.kind] + number;
  if (constraints.named(name)) {
    throw new SqlError(Errors.constraintExists, `The constraint ${name} already exists.`);
  }
  const common = { id, name, owner: table.owner, tableId: table.id, disabled, unvalidated };
  if (definition.kind === 'check') {
    return { ...common, kind: 'check', ...defineCheck(context, table, definition.condition) };
  }
  const { kind } = definition;
  const columns = columnPositions(table, definition.columns);
  if (kind === 'notNull') return { ...common, kind, columns };

  // The leading blank keeps the name apart from any that a user can choose.
  const indexId = (): number =>
    indexForConstraint(context, table, columns, kind !== 'foreign', ` ${number}`).id;
  if (kind !== 'foreign') {
    requireNewKey(context, table, kind, columns);
    return { ...common, kind, columns, indexId: indexId() };
  }
  const target = referredKey(context, table, definition);
  return { ...common, ...target, kind, columns, cascade: definition.cascade, indexId: indexId() };
}

function requireNewKey(
  { catalog }: Context,
  table: Table,
  kind: 'primary' | 'unique',
  columns: readonly number[],
): void {
  const keys = catalog.constraintsOf(table).filter(isUniqueKey);
  if (kind === 'primary' && keys.some((key) => key.kind === kind)) {
    throw new SqlError(Errors.primaryKeyExists, `Table ${table.name} already has a primary key.`);
  }
  const twin = keys.find((key) => key.columns.join() === columns.join());
  if (!twin) return;
  const message = `Constraint ${twin.name} already makes these columns of ${table.name} unique.`;
  throw new SqlError(SchemaErrors.sameConstraintExists, message);
}

function referredKey(
  context: Context,
  child: Table,
  definition: ConstraintDefinition & { kind: 'foreign' },
): Pick<ForeignKey, 'parentKeyId' | 'keyParts'> {
  const parent = findTable(context, definition.parent);
  if (isTemporary(child) || isTemporary(parent)) {
    const message = 'A foreign key cannot lead from or to a temporary table.';
    throw new SqlError(SchemaErrors.temporaryForeignKey, message);
  }
  const named = definition.parentColumns && columnPositions(parent, definition.parentColumns);
  const key = context.catalog
    .constraintsOf(parent)
    .filter(isUniqueKey)
    .find(({ kind, columns }) =>
      named
        ? columns.length === named.length && named.every((at) => columns.includes(at))
        : kind === 'primary',
    );
  if (!key) {
    const wanted = named
      ? `primary key or unique constraint on (${definition.parentColumns.join(', ')})`
      : 'primary key';
    const message = `Table ${parent.name} has no ${wanted} for a foreign key to refer to.`;
    throw new SqlError(Errors.noReferencedKey, message, definition.parent);
  }
  if (key.columns.length !== definition.columns.length) {
    const message = `The foreign key has ${definition.columns.length} columns, but the key of ${parent.name} has ${key.columns.length}.`;
    throw new SqlError(Errors.noReferencedKey, message, definition.parent);
  }
  const keyParts = (named ?? key.columns).map((at) => key.columns.indexOf(at));
  return { parentKeyId: key.id, keyParts };
}

export function requireMatchingTypes({ catalog }: Context, foreignKey: ForeignKey): void {
  const key = catalog.parentKeyOf(foreignKey);
  const [child, parent] = [catalog.table(foreignKey.tableId), catalog.table(key.tableId)];
  const isExact = (type: SqlType): boolean => isInteger(type) || isDecimal(type);
  foreignKey.keyParts.forEach((keyPart, at) => {
    const from = child.columns[foreignKey.columns[at]!]!;
    const to = parent.columns[key.columns[keyPart]!]!;
    const bothAre = (test: (type: SqlType) => boolean): boolean => test(from.type) && test(to.type);
    if (sameType(from.type, to.type) || bothAre(isString) || bothAre(isExact)) return;
    throw new SqlError(
      Errors.noReferencedKey,
      `${child.name}.${from.name}, of type ${typeName(from.type)}, cannot refer to ` +
        `${parent.name}.${to.name}, of type ${typeName(to.type)}.`,
    );
  });
}

/** Takes with it the foreign keys that refer to it, which it returns, and an index made for it. */
export function removeConstraint(context: Context, constraint: Constraint): ForeignKey[] {
  const { catalog } = context;
  if (!catalog.constraints.find(constraint.id)) return [];
  const referring = catalog
    .foreignKeysTo(catalog.table(constraint.tableId))
    .filter(({ parentKeyId }) => parentKeyId === constraint.id);
  for (const foreignKey of referring) removeConstraint(context, foreignKey);
  context.runner.requireUnused(catalog.table(constraint.tableId));
  catalog.constraints.remove(constraint);
  if ('indexId' in constraint) updateImplicitIndex(context, constraint.indexId);
  return referring;
}

export function findConstraint({ catalog }: Context, name: string): Constraint {
  const constraint = catalog.constraints.named(name);
  if (constraint) return constraint;
  throw new SqlError(Errors.constraintNotFound, `There is no constraint ${name}.`);
}
