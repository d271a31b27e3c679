/** What the CREATE and DROP statements of all kinds of object have in common. */
import type { ObjectSet } from '../../catalog/object-set.ts';
import type { CatalogObject } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import { Errors, type Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { builtinFunction } from '../builtins/index.ts';
import { localName } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';

/** How one kind of object is found, and what its errors are. */
export interface ObjectKind<T extends CatalogObject> {
  readonly noun: string;
  readonly exists: Condition;
  readonly missing: Condition;
  set(context: Context): ObjectSet<T>;
}

export function findObject<T extends CatalogObject>(
  context: Context,
  kind: ObjectKind<T>,
  name: ObjectName,
  condition = kind.missing,
): T {
  const found = kind.set(context).named(localName(context, name));
  if (found) return found;
  if (context.packages.provide(kind.set(context), name.name))
    return findObject(context, kind, name, condition);
  throw new SqlError(condition, `There is no ${kind.noun} ${name.name}.`, name);
}

/** False if the name is taken and IF NOT EXISTS makes that no error. */
export function mayCreate<T extends CatalogObject>(
  context: Context,
  kind: ObjectKind<T>,
  { name, ifNotExists }: { name: ObjectName; ifNotExists: boolean },
): boolean {
  if (!kind.set(context).named(localName(context, name))) return true;
  if (ifNotExists) return false;
  throw new SqlError(kind.exists, `The ${kind.noun} ${name.name} already exists.`, name);
}

/** `undefined` if there is no such object and IF EXISTS makes that no error. */
export function findToDrop<T extends CatalogObject>(
  context: Context,
  kind: ObjectKind<T>,
  { name, ifExists }: { name: ObjectName; ifExists: boolean },
): T | undefined {
  if (ifExists && !kind.set(context).named(localName(context, name))) return undefined;
  return requireUserObject(context, kind, findObject(context, kind, name));
}

export function requireUserObject<T extends CatalogObject>(
  context: Context,
  kind: ObjectKind<T>,
  object: T,
): T {
  if (!kind.set(context).isBuiltin(object)) return object;
  throw new SqlError(
    Errors.noPermission,
    `The ${kind.noun} ${object.name} is built in and cannot be changed.`,
  );
}

/** The id, name and owner of a new object. */
export function identity<T extends CatalogObject>(
  context: Context,
  set: ObjectSet<T>,
  name: Pick<ObjectName, 'name' | 'owner'>,
  temporary = false,
): CatalogObject {
  return {
    id: set.nextId(temporary),
    name: name.name,
    owner: name.owner ?? context.authority.creator,
  };
}

/** `users` describe what depends on the object, such as "index ships_at". */
export function requireNoUsers(condition: Condition, what: string, users: readonly string[]): void {
  if (users.length === 0) return;
  const message = `${what} cannot be dropped, as it is used by ${users.join(', ')}. Drop that first.`;
  throw new SqlError(condition, message);
}

/** As a DATE value. */
export function today(context: Context): number {
  return builtinFunction('today')!([], context)!.apply() as number;
}
