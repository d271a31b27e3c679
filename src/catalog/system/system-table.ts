import { leadingBytes } from '../../types/families/strings.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { SYSTEM_OWNER } from '../builtins.ts';
import type { Catalog } from '../catalog.ts';
import { isTemporary, type Activity, type CatalogObject, type SystemTable } from '../objects.ts';

/** A column's type, and how to get its value for an item. `undefined` is NULL. */
export type SystemColumn<Item> = readonly [
  type: SqlType,
  read: (item: Item, catalog: Catalog) => Value | undefined,
];

/** 2000-01-01: system tables are as old as the program, not as the database. */
export const CREATED = 36525;

/** A table with one row for each of `items`. */
export function systemTable<Item>(
  id: number,
  name: string,
  items: (catalog: Catalog, activity: Activity) => readonly Item[],
  columns: Readonly<Record<string, SystemColumn<Item>>>,
): SystemTable {
  const cells = Object.values(columns);
  return {
    kind: 'system',
    id,
    name,
    owner: SYSTEM_OWNER,
    created: CREATED,
    version: 1,
    columns: Object.entries(columns).map(([name, [type]]) => ({ name, type })),
    rows: (catalog, activity) =>
      items(catalog, activity).map((item) =>
        cells.map(([type, read]) => padded(read(item, catalog), type)),
      ),
  };
}

function padded(value: Value | undefined, type: SqlType): Value {
  if (type.kind !== 'char' || typeof value !== 'string') return value ?? null;
  return value + ' '.repeat(Math.max(0, (type.length ?? 0) - Buffer.byteLength(value)));
}

/** A column whose subject Scabbard does not have. */
export function fixed(type: SqlType, value: Value = null): SystemColumn<unknown> {
  return [type, () => value];
}

export function permanent<T extends CatalogObject>(objects: readonly T[]): T[] {
  return objects.filter((object) => !isTemporary(object));
}

/** The text of the object `id`, in numbered pieces that fit in a CHAR(`bytes`). */
export function chunks(
  id: number,
  whole: string,
  bytes: number,
): { id: number; seqno: number; text: string }[] {
  const pieces = [];
  let rest = whole;
  do {
    const text = leadingBytes(rest, bytes);
    pieces.push({ id, seqno: pieces.length, text });
    rest = rest.slice(text.length);
  } while (rest !== '');
  return pieces;
}

export function char(length: number): SqlType {
  return { kind: 'char', length };
}

export const NAME: SqlType = { kind: 'varchar', length: 128 };
export const OWNER = char(32);
export const LETTER = char(1);
export const LVARCHAR: SqlType = { kind: 'lvarchar', length: 2048 };
export const TIMESTAMP: SqlType = { kind: 'datetime', first: 'year', last: 'fraction', scale: 5 };
