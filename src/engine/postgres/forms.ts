/**
 * PostgreSQL's arrays and object references are LISTs and INTEGERs that are written differently.
 * Their types are told from the ordinary ones by identity alone, so nothing of this is ever stored.
 */
import type { CollectionType, SqlType } from '../../types/sql-type.ts';

export const REGCLASS: SqlType = { kind: 'integer' };
export const REGTYPE: SqlType = { kind: 'integer' };
export const REGNAMESPACE: SqlType = { kind: 'integer' };

const arrays = new WeakSet<SqlType>();

export function arrayOf(element: SqlType): CollectionType {
  const type: CollectionType = { kind: 'list', element };
  arrays.add(type);
  return type;
}

export function isArray(type: SqlType): type is CollectionType {
  return arrays.has(type);
}

/** The array of pg_index and pg_proc, which counts from 0 and is written without braces. */
export const VECTOR = arrayOf({ kind: 'integer' });
