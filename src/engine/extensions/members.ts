/** Which objects belong to an extension, and how each is dropped. */
import type { Catalog } from '../../catalog/catalog.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import {
  isTemporary,
  type CatalogObject,
  type Extension,
  type RoutineParameter,
} from '../../catalog/objects.ts';
import { nameSql, typeSql } from '../../types/type-names.ts';

export type Member = Extension['members'][number];

interface MemberKind {
  readonly tag: string;
  ids(): number[];
  dropStatement(id: number): string | undefined;
}

export function objectsCreatedBy(catalog: Catalog, create: () => void): Member[] {
  const kinds = memberKinds(catalog);
  const before = kinds.map(({ ids }) => new Set(ids()));
  create();
  return kinds.flatMap(({ tag, ids }, at) =>
    ids()
      .filter((id) => !before[at]!.has(id) && !isTemporary({ id }))
      .map((id) => ({ set: tag, id })),
  );
}

/** Each is worked out when its turn comes: a member may have gone with another, or long before. */
export function* dropStatements(catalog: Catalog, { members }: Extension): Generator<string> {
  for (const { tag, dropStatement } of memberKinds(catalog).reverse()) {
    for (const { id } of members.filter(({ set }) => set === tag).reverse()) {
      const sql = dropStatement(id);
      if (sql) yield sql;
    }
  }
}

/** An object may refer to those of the kinds before it. Indexes and the like go with their table. */
function memberKinds(catalog: Catalog): MemberKind[] {
  const { types, routines, aggregates, casts, methods, opclasses, relations } = catalog;
  const list = (parameters: readonly RoutineParameter[]): string =>
    parameters.map(({ generic, type }) => generic ?? typeSql(type)).join(', ');
  return [
    memberKind(
      types,
      ({ name, type }) => `DROP ${type.kind === 'row' ? 'ROW ' : ''}TYPE ${nameSql(name)} RESTRICT`,
    ),
    memberKind(
      routines,
      (each) => `DROP ${each.kind} ${nameSql(each.name)}(${list(each.parameters)})`,
    ),
    memberKind(aggregates, ({ name }) => `DROP AGGREGATE ${nameSql(name)}`),
    memberKind(casts, (cast) => `DROP CAST (${typeSql(cast.source)} AS ${typeSql(cast.target)})`),
    memberKind(methods, ({ name }) => `DROP ACCESS_METHOD ${nameSql(name)} RESTRICT`),
    memberKind(opclasses, ({ name }) => `DROP OPCLASS ${nameSql(name)} RESTRICT`),
    memberKind(relations, ({ kind, name }) =>
      kind === 'table' || kind === 'view'
        ? `DROP ${kind} ${nameSql(name)} RESTRICT`
        : `DROP ${kind} ${nameSql(name)}`,
    ),
  ];
}

function memberKind<T extends CatalogObject>(
  set: ObjectSet<T>,
  drop: (object: T) => string,
): MemberKind {
  return {
    tag: set.tag,
    ids: () => set.all().map(({ id }) => id),
    dropStatement(id) {
      const object = set.find(id);
      return object && drop(object);
    },
  };
}
