/** How the values in rows refer to large objects. */
import { isTemporary } from '../../catalog/objects.ts';
import { checkStoredObjects } from '../../storage/large-objects/check.ts';
import {
  decodeHandleList,
  idOf,
  isSmartLargeObject,
  type ObjectId,
} from '../../types/large-objects.ts';
import { isCollection, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { storedPlace } from '../../udr-api/stored-place.ts';
import { routineFunction } from '../routines/routine-instance.ts';
import { supportRoutine } from '../routines/support-routines.ts';
import { scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import type { Lifecycle } from '../stored-values/lifecycle.ts';

/** The objects that a value, which is not NULL, refers to. */
type Finder = (value: Value) => ObjectId[];

/** Keeps the reference counts for a BLOB, a CLOB, or an opaque type that has `lohandles`. */
export function countingReferences(context: Context, type: SqlType): Lifecycle | undefined {
  const find = ownFinder(context, type);
  if (!find) return undefined;
  return {
    assign(value) {
      for (const id of find(value)) context.largeObjects.retain(id, storedPlace()!.temporary);
      return value;
    },
    destroy(value) {
      for (const id of find(value)) context.largeObjects.letGo(id, storedPlace()!.temporary);
    },
  };
}

/**
 * Checks the committed large objects, and their counts against the rows of every table. Returns a
 * sentence for each fault. Must run in a statement whose transaction has changed no object.
 */
export function checkLargeObjects(context: Context): string[] {
  const counts = new Map<ObjectId, number>();
  for (const table of context.catalog.relations.all()) {
    if (table.kind !== 'table' || isTemporary(table)) continue;
    for (const [position, { type }] of table.columns.entries()) {
      const find = finder(context, type);
      if (!find) continue;
      for (const rows of scanTable(context, table, [position])) {
        const ids = rows.flatMap(([value = null]) => (value === null ? [] : find(value)));
        for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
      }
    }
  }
  return checkStoredObjects(context.transaction.shared, counts);
}

function ownFinder(context: Context, type: SqlType): Finder | undefined {
  if (isSmartLargeObject(type)) return (handle) => [idOf(handle)];
  const routine = type.kind === 'opaque' ? supportRoutine(context, 'lohandles', [type]) : undefined;
  if (!routine) return undefined;
  const lohandles = routineFunction(context, routine);
  return (value) => {
    const list = lohandles(value);
    return list === null ? [] : decodeHandleList(list as Uint8Array);
  };
}

function finder(context: Context, type: SqlType): Finder | undefined {
  if (type.kind === 'distinct') return finder(context, type.source);
  if (isCollection(type)) {
    const element = finder(context, type.element);
    return element && inMembers(() => element);
  }
  if (type.kind !== 'row') return ownFinder(context, type);
  const fields = type.fields.map((field) => finder(context, field.type));
  return fields.some(Boolean) ? inMembers((at) => fields[at]) : undefined;
}

function inMembers(finderAt: (at: number) => Finder | undefined): Finder {
  return (members) =>
    (members as readonly Value[]).flatMap((member, at) =>
      member === null ? [] : (finderAt(at)?.(member) ?? []),
    );
}
