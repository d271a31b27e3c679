/** Whether the catalog's objects agree with each other, and with what is stored. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import type { CatalogObject, Relation } from '../../catalog/objects.ts';
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import { SYSDUAL } from '../../catalog/system/tables.ts';
import { StoredObjects } from '../../storage/large-objects/stored-objects.ts';
import type { Inventory } from '../../storage/store.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { isPostgresRelation } from '../postgres/catalog/index.ts';
import { storageSpaces } from '../routines/named-storage.ts';
import type { Context } from '../session/context.ts';

type Reference = readonly [set: ObjectSet<CatalogObject>, id: number | undefined];

/** The objects of a set that are in the database's file. */
export function storedIn<T extends CatalogObject>(context: Context, set: ObjectSet<T>): T[] {
  const { catalog, transaction } = context;
  return set
    .all()
    .filter(
      (object) => !set.isBuiltin(object) && catalog.databaseOf(object) === transaction.shared,
    );
}

/** Each space that something has a right to, with the name of its owner. */
export function spaceOwners(context: Context): [space: number, owner: string][] {
  const { catalog } = context;
  const owned = (space: number, owner: string): [number, string] => [space, owner];
  return [
    owned(0, 'catalog'),
    ...storedIn(context, catalog.relations)
      .filter((relation) => relation.kind === 'table')
      .filter((table) => !isSysadminTable(table) && !table.external)
      .map(({ space, name }) => owned(space, `table ${name}`)),
    ...storedIn(context, catalog.indexes).map(({ space, name }) =>
      owned(space, `index ${name.trim()}`),
    ),
    ...storageSpaces(context).map(({ space, name }) => owned(space, `storage ${name}`)),
  ];
}

export function* catalogFaults(context: Context, inventory: Inventory): Generator<string> {
  yield* referenceFaults(context);
  yield* spaceFaults(context, inventory.spaces);
  yield* counterFaults(context, inventory.counters);
}

function* referenceFaults(context: Context): Generator<string> {
  const { catalog } = context;
  const { relations, indexes, constraints, routines, types, methods, opclasses } = catalog;
  const ofType = (type: SqlType): Reference[] => typeReferences(catalog, type);

  function* dangling<T extends CatalogObject>(
    set: ObjectSet<T>,
    referencesOf: (object: T) => Reference[],
  ): Generator<string> {
    for (const object of storedIn(context, set)) {
      for (const [target, id] of referencesOf(object)) {
        if (id === undefined || target.find(id)) continue;
        yield `${set.tag} ${object.name.trim()} refers to ${target.tag} ${id}, which is missing`;
      }
    }
  }

  yield* dangling(relations, (relation) => [
    ...relation.columns.flatMap(({ type }) => ofType(type)),
    ...relationReferences(catalog, relation),
  ]);
  yield* dangling(indexes, ({ tableId, methodId, keys }) => [
    [relations, tableId],
    [methods, methodId],
    ...keys.map(({ opclassId }): Reference => [opclasses, opclassId]),
    ...keys.map(({ routineId }): Reference => [routines, routineId]),
  ]);
  yield* dangling(constraints, (constraint) => [
    [relations, constraint.tableId],
    [indexes, 'indexId' in constraint ? constraint.indexId : undefined],
    [constraints, constraint.kind === 'foreign' ? constraint.parentKeyId : undefined],
  ]);
  yield* dangling(catalog.triggers, ({ tableId }) => [[relations, tableId]]);
  yield* dangling(types, ({ supertypeId }) => [[types, supertypeId]]);
  yield* dangling(methods, ({ functions }) => Object.values(functions).map((id) => [routines, id]));
  yield* dangling(opclasses, ({ methodId }) => [[methods, methodId]]);
}

function relationReferences(catalog: Catalog, relation: Relation): Reference[] {
  switch (relation.kind) {
    case 'table':
      return [
        [catalog.methods, relation.using?.methodId],
        [catalog.types, relation.rowTypeId],
      ];
    case 'view':
      return relation.sources
        .filter((source) => source.id !== SYSDUAL.id && !isPostgresRelation(source))
        .map(({ id }) => [catalog.relations, id]);
    case 'synonym':
      return typeof relation.target === 'number' ? [[catalog.relations, relation.target]] : [];
    default:
      return [];
  }
}

function typeReferences(catalog: Catalog, type: SqlType): Reference[] {
  if (type.kind === 'opaque' || type.kind === 'distinct') return [[catalog.types, type.id]];
  if (type.kind === 'row')
    return type.fields.flatMap((field) => typeReferences(catalog, field.type));
  return 'element' in type ? typeReferences(catalog, type.element) : [];
}

function* spaceFaults(context: Context, stored: ReadonlySet<number>): Generator<string> {
  const owners = new Map<number, string>();
  for (const [space, owner] of spaceOwners(context)) {
    if (owners.has(space)) yield `${owners.get(space)} and ${owner} share space ${space}`;
    owners.set(space, owner);
  }
  const { lowestSpace } = new StoredObjects(context.transaction.shared);
  for (const space of stored) {
    if (space < 0 ? space < lowestSpace : !owners.has(space)) yield `nothing owns space ${space}`;
  }
}

function* counterFaults(context: Context, stored: ReadonlySet<number>): Generator<string> {
  const unclaimed = new Set(stored);
  for (const relation of storedIn(context, context.catalog.relations)) {
    const holders =
      relation.kind === 'sequence' ? [relation] : relation.kind === 'table' ? relation.columns : [];
    for (const { counter, name } of holders) {
      if (counter === undefined || unclaimed.delete(counter)) continue;
      yield `${relation.kind} ${relation.name} has lost the counter of ${name}`;
    }
  }
  for (const counter of unclaimed) yield `nothing owns counter ${counter}`;
}
