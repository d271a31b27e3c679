import { castName } from '../../catalog/catalog.ts';
import type { Cast, CatalogObject } from '../../catalog/objects.ts';
import type { CreateCast, DropCast } from '../../parser/ast/extension.ts';
import { isCarrier } from '../../types/carriers.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isCollection, userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import { representation } from '../bind/casts.ts';
import { resolveType } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { identity } from './objects.ts';

export function createCast(statement: CreateCast, context: Context): void {
  const source = resolveType(context, statement.source);
  const target = resolveType(context, statement.target);
  const pair = `from ${typeFamily(source)} to ${typeFamily(target)}`;
  if (context.catalog.cast(source, target)) {
    if (statement.ifNotExists) return;
    throw new SqlError(Errors.castExists, `There is already a cast ${pair}. Drop it first.`);
  }
  if (typeFamily(source) === typeFamily(target) || (isBuiltin(source) && isBuiltin(target))) {
    const message = `There can be no cast ${pair}: it needs two types, one of them a user's.`;
    throw new SqlError(Errors.castNotAllowed, message);
  }
  if (!statement.routine && !shareLayout(context, source, target)) {
    const message = `The cast ${pair} needs a function, as the two types are stored differently. Add WITH function.`;
    throw new SqlError(Errors.castNeedsFunction, message);
  }
  addCast(context, {
    source,
    target,
    implicit: statement.implicit,
    routineName: statement.routine?.name,
  });
}

export function addCast(context: Context, cast: Omit<Cast, keyof CatalogObject>): void {
  const { casts } = context.catalog;
  casts.put({ ...identity(context, casts, { name: castName(cast.source, cast.target) }), ...cast });
}

export function dropCast(statement: DropCast, context: Context): void {
  const source = resolveType(context, statement.source);
  const target = resolveType(context, statement.target);
  const cast = context.catalog.cast(source, target);
  if (cast) return context.catalog.casts.remove(cast);
  if (statement.ifExists) return;
  throw new SqlError(
    Errors.castNotFound,
    `There is no cast from ${typeFamily(source)} to ${typeFamily(target)}.`,
  );
}

function isBuiltin(type: SqlType): boolean {
  if (type.kind === 'opaque') return isCarrier(type);
  return userTypeId(type) === undefined && type.kind !== 'row' && !isCollection(type);
}

function shareLayout({ catalog }: Context, source: SqlType, target: SqlType): boolean {
  const layouts = [source, target].map(representation).map((type) => {
    if (type.kind !== 'opaque') return typeFamily(type);
    const { alignment, byValue } = catalog.types.get(type.id);
    return [type.length, type.varying, alignment, byValue].join();
  });
  return layouts[0] === layouts[1];
}
