/** The notation in which the relations of pg_catalog and information_schema are written. */
import { BOOLEAN, INTEGER, STRING, type SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Model } from './model.ts';

/** One row for each item. `undefined` is NULL. */
export interface Definition<Item = never> {
  /** PostgreSQL's, in pg_catalog. Views keep it, so it can never change. */
  readonly oid: number;
  readonly name: string;
  items(model: Model): readonly unknown[];
  readonly columns: Cells<Item>;
}

export type Cells<Item> = Readonly<Record<string, Cell<Item>>>;

type Cell<Item> = readonly [type: SqlType, read: (item: Item, model: Model) => Value | undefined];

export function relation<Item>(
  oid: number,
  name: string,
  items: (model: Model) => readonly Item[],
  columns: Cells<Item>,
): Definition {
  return { oid, name, items, columns };
}

/** For what Scabbard does not have, but clients ask about. */
export function emptyRelation(
  oid: number,
  name: string,
  types: Readonly<Record<string, SqlType>>,
): Definition {
  const columns = Object.entries(types).map(([column, type]) => [column, always(type)] as const);
  return relation(oid, name, () => [], Object.fromEntries(columns));
}

export function always(type: SqlType, value: Value = null): Cell<unknown> {
  return [type, () => value];
}

export const YES = always(BOOLEAN, true);
export const NO = always(BOOLEAN, false);
export const ZERO = always(INTEGER, 0);
export const NO_TEXT = always(STRING);
