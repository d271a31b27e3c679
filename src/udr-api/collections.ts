/**
 * SET, MULTISET and LIST values. A failure is thrown, unless an MI_Exception callback handles it:
 * then the function returns `MI_ERROR` or `null`.
 */
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { isCollection } from '../types/sql-type.ts';
import { typeName } from '../types/type-names.ts';
import {
  MI_COLL_NOSCROLL,
  MI_COLL_READONLY,
  MI_END_OF_DATA,
  MI_ERROR,
  MI_NULL_VALUE,
  MI_OK,
} from './constants.ts';
import type {
  MI_COLL_DESC,
  MI_COLLECTION,
  MI_CONNECTION,
  MI_DATUM,
  MI_TYPEID,
  Ref,
  SqlInput,
} from './handles.ts';
import { isCell } from './internal/arguments.ts';
import { CollectionCursor, CollectionErrors } from './internal/collection-cursor.ts';
import { Collection } from './internal/collection.ts';
import { isOpenConnection, openConnection } from './internal/connection.ts';
import { takesJump } from './internal/cursor-actions.ts';
import { deliver, underlying } from './internal/data.ts';
import { describeValue, miBoolean, unwrap } from './internal/descriptors.ts';
import { guarded } from './internal/exceptions.ts';
import { host } from './internal/host.ts';
import { marshalOf } from './internal/marshal.ts';
import { warnIfParallelizable } from './internal/calls.ts';
import { typeId } from './internal/type-facts.ts';

/** The elements, in order. To give the server a collection, an array will do. */
export function elementsOf<T = MI_DATUM>(collection: MI_COLLECTION): T[] {
  const { elements, element } = live(collection);
  return elements.map((value) => (value === null ? null : element.marshal.toModule(value)) as T);
}

/** An empty collection of a type such as `LIST(INTEGER NOT NULL)`. */
export function mi_collection_create(
  connection: MI_CONNECTION,
  id: MI_TYPEID,
): MI_COLLECTION | null {
  return using(connection, null, () => {
    warnIfParallelizable('handles a collection');
    const type = underlying(unwrap('MI_TYPEID', id).type);
    if (isCollection(type)) return marshalOf(type, host()).toModule([]) as MI_COLLECTION;
    throw new SqlError(Errors.notACollection, `${typeName(type)} is not a collection type.`);
  });
}

/** A collection with the same elements, which can be changed by itself. */
export function mi_collection_copy(
  connection: MI_CONNECTION,
  collection: MI_COLLECTION,
): MI_COLLECTION | null {
  return using(connection, null, () => {
    const original = live(collection);
    return new Collection(original.type, original.element, original.share());
  });
}

/** Its cursors must be closed first. It cannot be used afterwards. */
export function mi_collection_free(connection: MI_CONNECTION, collection: MI_COLLECTION): number {
  return using(connection, MI_ERROR, () => {
    const freed = live(collection);
    if (freed.cursors.size > 0) {
      const message = `A cursor is open in this ${typeName(freed.type)}. Close it before freeing that.`;
      throw new SqlError(CollectionErrors.freedWhileOpen, message);
    }
    freed.isFreed = true;
    return MI_OK;
  });
}

/** The number of elements. For a NULL collection it is 0, and `isNull` becomes `MI_TRUE`. */
export function mi_collection_card(
  collection: MI_COLLECTION | null,
  isNull?: Ref<MI_DATUM> | null,
): number {
  if (isNull) isNull.value = miBoolean(collection === null);
  return collection === null ? 0 : live(collection).elements.length;
}

/** The type of the collection itself, not of its elements. */
export function mi_collection_type_id(collection: MI_COLLECTION): MI_TYPEID {
  return typeId(live(collection).type);
}

/** Opens a cursor, before the first element, that can move both ways and change the collection. */
export function mi_collection_open(
  connection: MI_CONNECTION,
  collection: MI_COLLECTION,
): MI_COLL_DESC | null {
  return mi_collection_open_with_options(connection, collection, 0);
}

/** `options` may hold `MI_COLL_NOSCROLL` and `MI_COLL_READONLY`. */
export function mi_collection_open_with_options(
  connection: MI_CONNECTION,
  collection: MI_COLLECTION,
  options: number,
): MI_COLL_DESC | null {
  return using(connection, null, () => {
    warnIfParallelizable('handles a collection');
    if ((options & (MI_COLL_NOSCROLL | MI_COLL_READONLY)) !== options) {
      throw new TypeError(`Expected MI_COLL_ options, but got ${describeValue(options)}`);
    }
    return new CollectionCursor(live(collection), options);
  });
}

/** Closes a cursor. The collection keeps the changes that were made through it. */
export function mi_collection_close(connection: MI_CONNECTION, descriptor: MI_COLL_DESC): number {
  return using(connection, MI_ERROR, () => {
    openCursor(descriptor).close();
    return MI_OK;
  });
}

/**
 * Moves the cursor and reads the element there. `jump` is for `MI_CURSOR_ABSOLUTE` (the first
 * element is 1) and `MI_CURSOR_RELATIVE` in a LIST, and must otherwise be 0. Returns the kind of
 * the value as `mi_value` does, or `MI_END_OF_DATA` if there is no element.
 */
export function mi_collection_fetch(
  connection: MI_CONNECTION,
  descriptor: MI_COLL_DESC,
  action: number,
  jump: number,
  value: Ref<MI_DATUM>,
  length?: Ref<MI_DATUM> | null,
): number {
  return moving(connection, descriptor, action, jump, (cursor, by) => {
    if (!isCell(value)) {
      throw new TypeError(`Expected a cell from ref(), but got ${describeValue(value)}`);
    }
    const element = cursor.fetch(action, by);
    if (element === undefined) return MI_END_OF_DATA;
    return deliver(element, cursor.collection.element.marshal, value, length);
  });
}

/**
 * In a LIST, `MI_CURSOR_NEXT` inserts after the current element, `MI_CURSOR_LAST` at the end, and
 * any other action before the element that it leads to. A SET or MULTISET grows at its end, and a
 * SET ignores what it has already. The cursor moves to the new element.
 */
export function mi_collection_insert(
  connection: MI_CONNECTION,
  descriptor: MI_COLL_DESC,
  value: SqlInput,
  action: number,
  jump: number,
): number {
  return moving(connection, descriptor, action, jump, (cursor, by) =>
    cursor.insert(value, action, by),
  );
}

/** Replaces the element that the action leads to. */
export function mi_collection_update(
  connection: MI_CONNECTION,
  descriptor: MI_COLL_DESC,
  value: SqlInput,
  action: number,
  jump: number,
): number {
  return moving(connection, descriptor, action, jump, (cursor, by) =>
    cursor.update(value, action, by),
  );
}

/** Removes the element that the action leads to. The cursor stays in the gap. */
export function mi_collection_delete(
  connection: MI_CONNECTION,
  descriptor: MI_COLL_DESC,
  action: number,
  jump: number,
): number {
  return moving(connection, descriptor, action, jump, (cursor, by) => cursor.delete(action, by));
}

/** A null connection is a bad argument, which raises an exception. An invalid one just fails. */
function using<Result, Failed>(
  connection: MI_CONNECTION,
  failed: Failed,
  action: () => Result,
): Result | Failed {
  if (connection && !isOpenConnection(connection)) return failed;
  return guarded(connection, failed, () => {
    openConnection(connection);
    return action();
  });
}

function moving(
  connection: MI_CONNECTION,
  descriptor: MI_COLL_DESC,
  action: number,
  given: number | bigint | null,
  step: (cursor: CollectionCursor, jump: number) => number | void,
): number {
  const jump = typeof given === 'bigint' ? Number(given) : (given ?? 0);
  let failed = MI_ERROR;
  const status = using(connection, null, () => {
    const cursor = openCursor(descriptor);
    if (jump !== 0 && !(takesJump(action) && cursor.collection.type.kind === 'list')) {
      failed = MI_NULL_VALUE;
      const message = `A jump of ${describeValue(jump)} needs a LIST, and MI_CURSOR_ABSOLUTE or MI_CURSOR_RELATIVE. Pass 0.`;
      throw new SqlError(Errors.badArgument, message);
    }
    return step(cursor, jump) ?? MI_OK;
  });
  return status ?? failed;
}

function live(handle: MI_COLLECTION): Collection {
  if (handle === null) {
    throw new SqlError(
      CollectionErrors.nullCollection,
      'The collection is NULL. Test for that first.',
    );
  }
  const collection = unwrap('MI_COLLECTION', handle);
  collection.requireLive();
  return collection;
}

function openCursor(handle: MI_COLL_DESC): CollectionCursor {
  if (!(handle instanceof CollectionCursor)) {
    throw new TypeError(`Expected an MI_COLL_DESC, but got ${describeValue(handle)}`);
  }
  if (handle.isOpen) return handle;
  throw new SqlError(Errors.cursorNotOpen, "The collection's cursor is closed. Open another.");
}
