/** What tables, views, synonyms and sequences have in common: their names, and being dropped. */
import { isTemporary, type Relation, type Synonym, type View } from '../../catalog/objects.ts';
import { SYSADMIN, SYSADMIN_TABLES } from '../../catalog/sysadmin.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CreateSynonym, Drop } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { tellWatchers } from '../../udr-api/internal/table-watchers.ts';
import {
  findOwnRelation,
  findRelation,
  kindName,
  localName,
  relationNamed,
} from '../bind/lookup.ts';
import { rowsOf } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { destroyAllValues } from '../stored-values/whole-tables.ts';
import { removeConstraint } from './constraints.ts';
import { removeIndex } from './indexes.ts';
import { identity, requireNoUsers, today } from './objects.ts';
import { SchemaErrors } from './schema-errors.ts';

const DROPS = {
  dropTable: { kind: 'table', missing: Errors.tableNotFound },
  dropView: { kind: 'view', missing: Errors.tableNotFound },
  dropSynonym: { kind: 'synonym', missing: SchemaErrors.synonymNotFound },
  dropSequence: { kind: 'sequence', missing: Errors.sequenceNotFound },
} as const;

/**
 * False if the name is taken and IF NOT EXISTS makes that no error. A temporary table may hide a
 * permanent one, and a private synonym a public one.
 */
export function mayCreateRelation(
  context: Context,
  statement: { name: ObjectName; ifNotExists: boolean; kind?: string; private?: boolean },
  temporary = false,
): boolean {
  const { name } = statement;
  const owner = name.owner ?? context.user;
  const clashes = (other: Relation): boolean => {
    if (temporary) return isTemporary(other);
    if (other.kind !== 'synonym' || statement.kind !== 'createSynonym') return true;
    if (other.private !== statement.private) return false;
    return !other.private || other.owner === owner;
  };
  const shared = context.databaseName === SYSADMIN ? SYSADMIN_TABLES : [];
  const existing =
    context.catalog.relations.allNamed(localName(context, name)).find(clashes) ??
    shared.find((table) => table.name === name.name);
  if (!existing) return true;
  if (statement.ifNotExists) return false;
  if (temporary) {
    const message = `This session already has a temporary table ${name.name}. Drop it first.`;
    throw new SqlError(SchemaErrors.temporaryTableExists, message, name);
  }
  const bothSequences = existing.kind === 'sequence' && statement.kind === 'createSequence';
  throw new SqlError(
    bothSequences ? Errors.sequenceExists : Errors.tableExists,
    `The ${kindName(existing)} ${name.name} already exists.`,
    name,
  );
}

export function createSynonym(statement: CreateSynonym, context: Context): void {
  const { relations } = context.catalog;
  if (!mayCreateRelation(context, statement)) return;
  relations.put({
    target: synonymTarget(context, statement.target),
    ...identity(context, relations, statement.name),
    kind: 'synonym',
    private: statement.private,
    columns: [],
    created: today(context),
    version: 1,
  });
}

function synonymTarget(context: Context, written: ObjectName): Synonym['target'] {
  const { database, owner, name } = written;
  if (database !== undefined && database !== context.databaseName) return { database, owner, name };
  const named = relationNamed(context, written);
  if (named?.kind === 'synonym') return named.target;
  const target = findRelation(context, written);
  if (!isTemporary(target)) return target.id;
  const message = `A synonym cannot stand for the temporary table ${name}.`;
  throw new SqlError(Errors.wrongKindOfObject, message, written);
}

export function dropRelation(
  statement: Drop<keyof typeof DROPS> & { restrict?: boolean },
  context: Context,
): void {
  const { name, ifExists, restrict } = statement;
  const { kind, missing } = DROPS[statement.kind];
  const named = relationNamed(context, name);
  if (!named && ifExists) return;
  if (!named) throw new SqlError(missing, `There is no ${kind} ${name.name}.`, name);

  const relation =
    kind === 'synonym' || kind === 'sequence' ? named : findOwnRelation(context, name);
  if (relation.kind === 'system') {
    throw new SqlError(Errors.noPermission, `The system table ${name.name} cannot be dropped.`);
  }
  if (relation.kind !== kind) {
    const message = `${relation.name} is a ${relation.kind}. Use DROP ${relation.kind.toUpperCase()}.`;
    throw new SqlError(Errors.wrongKindOfObject, message, name);
  }
  context.beginWrite(relation);
  if (restrict) {
    const referring = context.catalog
      .foreignKeysTo(relation)
      .filter(({ tableId }) => tableId !== relation.id);
    const users = [
      ...viewsOn(context, relation).map(({ name }) => `view ${name}`),
      ...referring.map(({ name }) => `constraint ${name}`),
    ];
    requireNoUsers(Errors.relationInUse, `The ${kind} ${relation.name}`, users);
  }
  if (relation.kind === 'table') tellWatchers(relation, null, null);
  removeRelation(context, relation);
}

export function viewsOn({ catalog }: Context, { id }: Relation): View[] {
  return catalog.relations
    .all()
    .filter(
      (each): each is View =>
        each.kind === 'view' && each.sources.some((source) => source.id === id),
    );
}

/** Removes a relation with all that depends on it. */
function removeRelation(context: Context, relation: Relation): void {
  const { catalog } = context;
  const database = catalog.databaseOf(relation);
  context.runner.requireUnused(relation);
  const synonyms = catalog.relations
    .all()
    .filter((each) => each.kind === 'synonym' && each.target === relation.id);
  for (const dependent of [...viewsOn(context, relation), ...synonyms]) {
    if (catalog.relations.find(dependent.id)) removeRelation(context, dependent);
  }
  if (relation.kind === 'sequence') database.defineCounter(relation.counter, undefined);
  if (relation.kind === 'table') {
    destroyAllValues(context, relation);
    for (const constraint of catalog.constraintsOf(relation)) removeConstraint(context, constraint);
    for (const index of catalog.indexesOf(relation)) removeIndex(context, index);
    for (const { counter } of relation.columns) {
      if (counter !== undefined) database.defineCounter(counter, undefined);
    }
    rowsOf(context, relation).drop();
  }
  for (const trigger of catalog.triggersOf(relation)) catalog.triggers.remove(trigger);
  catalog.relations.remove(relation);
}
