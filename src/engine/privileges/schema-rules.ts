/** Who may define tables, and what belongs to them. */
import { isTemporary, type Relation } from '../../catalog/objects.ts';
import { securedType } from '../../catalog/privileges.ts';
import type { ObjectName, TypeName } from '../../parser/ast/names.ts';
import type { ConstraintDefinition, CreateTable, Drop } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { columnPositions, findRelation, kindName, relationNamed } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { requireLevel, requireOn, requireOwnership, requirePrivilege } from './checks.ts';
import type { Rules } from './statements.ts';

export const SCHEMA_RULES: Rules = {
  createTable(statement, context) {
    const { name, ofType } = statement;
    mayCreateTable(context, statement);
    if (ofType) mayUseType(context, { kind: 'named', name: ofType });
    mayDefine(context, statement, name.name);
  },
  createExternalTable({ name, shape }, context) {
    mayCreateTable(context, { name, temporary: false });
    if ('columns' in shape) mayDefine(context, shape, name.name);
  },
  createSequence: ({ name }, context) => mayCreateTable(context, { name, temporary: false }),
  createView: ({ name }, context) => mayNameRelation(context, name),
  createSynonym: ({ name }, context) => mayNameRelation(context, name),

  alterTable({ table: name, actions }, context) {
    const table = findRelation(context, name);
    if (!isTemporary(table)) requireLevel(context, 'resource', 'alter a table');
    requireOn(context, table, 'alter');
    for (const action of actions) {
      if ('column' in action) mayDefine(context, { ...action, columns: [action.column] });
      if ('constraint' in action) mayRefer(context, action.constraint);
    }
  },
  truncate: ({ table }, context) => ownsRelation(context, findRelation(context, table)),
  rename({ object, name, to }, context) {
    if (object === 'index') return ownsIndex(context, name);
    requireOn(context, findRelation(context, name), 'alter');
    mayNameRelation(context, { name: to, offset: name.offset });
  },
  renameColumn: ({ table }, context) => requireOn(context, findRelation(context, table), 'alter'),
  dropTable: mayDropRelation,
  dropView: mayDropRelation,
  dropSequence: mayDropRelation,
  dropSynonym: mayDropRelation,

  createIndex({ name, table: tableName }, context) {
    const table = findRelation(context, tableName);
    if (!isTemporary(table)) mayCreate(context, name, 'an index');
    requireOn(context, table, 'index');
  },
  dropIndex: ({ name }, context) => ownsIndex(context, name),
  createTrigger({ name, table }, context) {
    mayName(context, name);
    ownsRelation(context, findRelation(context, table));
  },
  dropTrigger({ name }, context) {
    const trigger = context.catalog.triggers.named(name.name);
    if (trigger) requireOwnership(context, 'trigger', trigger);
  },

  setObjectMode({ objects, target }, context) {
    if ('table' in target) return ownsRelation(context, findRelation(context, target.table));
    const { catalog } = context;
    for (const name of target.names) {
      for (const found of objects.map((set) => catalog[set].named(name))) {
        if (found) ownsRelation(context, catalog.relations.get(found.tableId));
      }
    }
  },
  updateStatistics({ target }, context) {
    if (target.kind === 'routines') return;
    if (target.table) ownsRelation(context, findRelation(context, target.table));
    else requireLevel(context, 'dba', 'update the statistics of all tables');
  },
};

export function mayCreate(context: Context, name: ObjectName, what: string): void {
  requireLevel(context, 'resource', `create ${what}`);
  mayName(context, name);
}

export function mayCreateTable(
  context: Context,
  { name, temporary }: Pick<CreateTable, 'name' | 'temporary'>,
): void {
  if (!temporary) requireLevel(context, 'resource', `create ${name.name}`);
  mayNameRelation(context, name);
}

/** Leaves it to the statement to say that there is no such type. */
export function mayUseType(context: Context, written: TypeName): void {
  const { catalog } = context;
  if ('element' in written) mayUseType(context, written.element);
  if (written.kind === 'row') for (const { type } of written.fields) mayUseType(context, type);
  for (const name of written.kind === 'named' ? [written.name, written.argument] : []) {
    const type = name && catalog.types.named(name.name);
    if (type) requirePrivilege(context, securedType(catalog, type), 'usage', `type ${type.name}`);
  }
}

function mayName(context: Context, { name, owner }: ObjectName): void {
  if (owner === undefined || context.authority.rights.actsFor(owner)) return;
  requireLevel(context, 'dba', `create ${name} for ${owner}`);
}

/** A table of such a name would hide the package's own, whose rows the package believes. */
function mayNameRelation(context: Context, name: ObjectName): void {
  mayName(context, name);
  if (!context.packages.creates(context.catalog.relations, name.name)) return;
  const message = `The name ${name.name} belongs to a built-in package. Choose another.`;
  throw new SqlError(Errors.tableExists, message, name);
}

function mayDefine(
  context: Context,
  { columns, constraints }: Pick<CreateTable, 'columns' | 'constraints'>,
  newTable?: string,
): void {
  for (const { type } of columns) mayUseType(context, type);
  for (const constraint of constraints) mayRefer(context, constraint, newTable);
}

function mayRefer(context: Context, constraint: ConstraintDefinition, newTable?: string): void {
  if (constraint.kind !== 'foreign' || constraint.parent.name === newTable) return;
  const parent = findRelation(context, constraint.parent);
  const primary = context.catalog.constraintsOf(parent).find(({ kind }) => kind === 'primary');
  const positions = constraint.parentColumns
    ? columnPositions(parent, constraint.parentColumns)
    : primary?.columns;
  for (const position of positions ?? [undefined])
    requireOn(context, parent, 'references', position);
}

function mayDropRelation({ kind, name }: Drop<string>, context: Context): void {
  const named = relationNamed(context, name);
  if (named) ownsRelation(context, kind === 'dropSynonym' ? named : findRelation(context, name));
}

function ownsRelation(context: Context, relation: Relation): void {
  requireOwnership(context, kindName(relation), relation);
}

/** Whoever owns a table can also be rid of the indexes that others have put on it. */
function ownsIndex(context: Context, { name }: ObjectName): void {
  const { catalog, authority } = context;
  const index = catalog.indexes.named(name);
  if (!index || authority.rights.actsFor(catalog.table(index.tableId).owner)) return;
  requireOwnership(context, 'index', index);
}
